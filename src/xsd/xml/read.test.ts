import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from './limits.js';
import { readXml } from './read.js';
import { elementsOf, textOf } from './tree.js';

const text = (source: string | Uint8Array) => textOf(readXml(source).root);
const declared = (encoding: string, body: string) => `<?xml version="1.0" encoding="${encoding}"?><a>${body}</a>`;

test('bytes are read in the encoding that they declare or mark', () => {
  expect(text(Buffer.from(declared('ISO-8859-1', 'blåbær'), 'latin1'))).toBe('blåbær');
  expect(text(Buffer.from(declared('windows-1252', '\x80 5'), 'latin1'))).toBe('€ 5');
  expect(text(Buffer.from(`\uFEFF${declared('UTF-16', '80 °C')}`, 'utf16le'))).toBe('80 °C');
  expect(text(Buffer.from(`\uFEFF${declared('UTF-16', '80 °C')}`, 'utf16le').swap16())).toBe('80 °C');
  expect(text(Buffer.from('\uFEFF<a>é</a>'))).toBe('é');
});

test('a UTF-8 file that calls itself UTF-16 is still read', () => {
  expect(text(Buffer.from(declared('utf-16', 'é')))).toBe('é');
});

test('bytes that do not fit their encoding are refused, with the line', () => {
  expect(() => text(Buffer.from('<a>\nblå</a>', 'latin1'))).toThrow('Line 2: The file is not valid UTF-8');
  expect(() => text(Buffer.from(declared('EBCDIC-X', '')))).toThrow('“EBCDIC-X” is not supported');
});

test('elements and attributes know their lines, whatever the line ends', () => {
  const [b] = elementsOf(readXml('<a>\r\n<b\r\n  x="1"\r\n  y="2"/></a>').root);
  expect([b?.line, b?.attributes.map(({ line }) => line)]).toEqual([2, [3, 4]]);
});

test('internal entities are expanded', () => {
  expect(text('<!DOCTYPE a [<!ENTITY c "&#176;C"><!ENTITY t "80 &c; &amp; up">]><a>&t;</a>')).toBe('80 °C & up');
});

test('external entities are never read', () => {
  expect(() => text('<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><a>&x;</a>')).toThrow('external entities are never');
  expect(text('<!DOCTYPE a SYSTEM "a.dtd"><a>fine</a>')).toBe('fine');
});

test('what a DOCTYPE would change, and is not applied, is refused', () => {
  expect(() => text('<!DOCTYPE a [<!ATTLIST a x CDATA "1">]><a/>')).toThrow('Default attribute values');
  expect(() => text('<!DOCTYPE a [<!ENTITY % p "x"> %p;]><a/>')).toThrow('Parameter entities');
  expect(() => text('<!DOCTYPE a [<!ENTITY m "<b/>">]><a>&m;</a>')).toThrow('holds markup');
});

test('size, depth and expansion are limited', () => {
  const doubling = Array.from({ length: 9 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');
  expect(() => text(`<!DOCTYPE a [<!ENTITY e0 "">${doubling}]><a>&e9;</a>`)).toThrow('Entities expand to more than');
  expect(() => text('<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>')).toThrow('refers to itself');
  expect(() => text('<a>'.repeat(201))).toThrow('nested more than 200 deep');
  expect(() => readXml('<a>long</a>', { ...DEFAULT_LIMITS, size: 5 })).toThrow('larger than the limit');
});

test('an element that is not closed is named', () => {
  expect(() => text('<a>\n<b>\n</a>')).toThrow('Line 3: This is not well-formed XML: <b> on line 2 is not closed');
});
