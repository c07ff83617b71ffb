import { describeModel, type Model, type Severity } from 'fieldwise';
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parse, parseDocument } from 'yaml';
import type { Document } from 'yaml';
import { reasonOf } from '../words.js';
import { conform, isRecord } from './conform.js';
import { syntaxFaults } from './syntax.js';

export const maxPlanBytes = 1_000_000;

export interface Position {
  line: number;
  column: number;
}

export interface PlanProblem extends Position {
  severity: Severity;
  message: string;
}

export interface PlanDocument {
  /** Missing if the file could not be read as a plan at all. */
  data?: Record<string, unknown>;
  problems: PlanProblem[];
  /** Where a member is written; for one that is not, the nearest thing that would hold it. */
  locate(keys: readonly string[]): Position;
}

/** Enough for every task to use several anchors, and too few for anchors that multiply. */
const maxAliasCount = 10_000;

const start = { line: 1, column: 1 };

/** Reads YAML, and so JSON, keeping the lines. */
export function readPlan(bytes: Uint8Array, model: Model): PlanDocument {
  try {
    return readText(decode(bytes), model);
  } catch (thrown) {
    return { problems: [{ ...start, severity: 'error', message: reasonOf(thrown) }], locate: () => start };
  }
}

function readText(text: string, model: Model): PlanDocument {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false });
  const at = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line, column: col };
  };
  const locate = (keys: readonly string[]): Position => at(offsetOf(document, keys));

  const problems = syntaxFaults(document, text).map(({ offset, message }): PlanProblem => ({
    ...at(offset),
    severity: 'error',
    message,
  }));
  if (problems.length > 0) return { problems, locate };

  const value: unknown = document.toJS({ maxAliasCount });
  if (!isRecord(value)) throw new Error('A plan has a list of tasks: start with "tasks:"');
  const written: unknown = parse(text, { schema: 'failsafe', merge: true, maxAliasCount, logLevel: 'silent' });
  const data = conform(value, written, describeModel(model), (keys, message) => {
    problems.push({ ...locate(keys), severity: 'error', message });
  });
  return { data, problems, locate };
}

/** Windows tools often save UTF-16. */
function decode(bytes: Uint8Array): string {
  if (bytes.length > maxPlanBytes) throw new Error('A plan may be at most 1 MB');
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  try {
    const decoder = new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8', { fatal: true });
    return decoder.decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new Error('This file is not UTF-8 or UTF-16 text. Save it as UTF-8');
  }
}

function offsetOf(document: Document, keys: readonly string[]): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of keys) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    const marker: unknown = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}
