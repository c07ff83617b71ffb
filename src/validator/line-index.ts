import type { Key } from '../rules/keys.js';

/** Each key takes three numbers in `#entries`. */
const [START, LINE, HASH, STRIDE] = [0, 1, 2, 3];

/**
 * The first line of each key in a streamed table. Keys are packed as bytes, because a Map of a million strings takes
 * several times the time and memory, and a string cut from a chunk of the file would keep that whole chunk alive.
 */
export class LineIndex {
  #bytes = new Uint8Array(4096);
  #used = 0;
  #entries = new Uint32Array(256 * STRIDE);
  #count = 0;
  /** Open addressing. A slot holds an entry's number, counted from 1. */
  #slots = new Uint32Array(512);
  /** Random, so that no file can be made of keys that collide. */
  readonly #seed = Math.random() * 2 ** 32;

  /** `undefined` for a new key. For a known one, its first line the first time it is met again, and then 0. */
  add(parts: readonly Key[], line: number): number | undefined {
    const start = this.#used;
    const end = this.#pack(parts);
    const hash = this.#hash(start, end);
    const entries = this.#entries;
    const mask = this.#slots.length - 1;
    let slot = hash & mask;
    for (let number = this.#slots[slot]; number; number = this.#slots[(slot = (slot + 1) & mask)]) {
      const at = (number - 1) * STRIDE;
      if (entries[at + HASH] !== hash || !this.#matches(entries[at + START] ?? 0, start, end)) continue;
      const first = entries[at + LINE];
      entries[at + LINE] = 0;
      return first;
    }
    const at = this.#count * STRIDE;
    entries[at + START] = start;
    entries[at + LINE] = line;
    entries[at + HASH] = hash;
    this.#used = end;
    this.#slots[slot] = ++this.#count;
    if (this.#count * STRIDE === entries.length) this.#grow();
    return undefined;
  }

  /** Writes a key after those in use, and returns its end. No packed key is the start of another. */
  #pack(parts: readonly Key[]): number {
    let end = this.#used;
    for (const part of parts) {
      const text = String(part);
      const room = end + 3 * text.length + 1;
      if (room > this.#bytes.length) {
        const larger = new Uint8Array(2 * room);
        larger.set(this.#bytes);
        this.#bytes = larger;
      }
      const bytes = this.#bytes;
      for (let index = 0; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        if (unit > 0x7f) {
          bytes[end++] = 0x80 | (unit >> 14);
          bytes[end++] = (unit >> 7) & 0x7f;
        }
        bytes[end++] = unit & 0x7f;
      }
      bytes[end++] = typeof part === 'string' ? 0xff : 0xfe;
    }
    return end;
  }

  #hash(start: number, end: number): number {
    const bytes = this.#bytes;
    let hash = this.#seed | 0;
    for (let index = start; index < end; index++) {
      hash = Math.imul(hash ^ (bytes[index] ?? 0), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash >>> 0;
  }

  #matches(known: number, start: number, end: number): boolean {
    for (let index = start; index < end; index++)
      if (this.#bytes[known + index - start] !== this.#bytes[index]) return false;
    return true;
  }

  #grow(): void {
    const entries = new Uint32Array(2 * this.#entries.length);
    entries.set(this.#entries);
    const slots = new Uint32Array(2 * this.#slots.length);
    const mask = slots.length - 1;
    for (let entry = 0; entry < this.#count; entry++) {
      let slot = (entries[entry * STRIDE + HASH] ?? 0) & mask;
      while (slots[slot]) slot = (slot + 1) & mask;
      slots[slot] = entry + 1;
    }
    this.#entries = entries;
    this.#slots = slots;
  }
}
