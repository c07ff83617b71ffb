import { get, isRecord } from '../model/data.js';
import type { Entries, Entry } from './entries.js';
import type { TableField } from './fields.js';
import { entriesIn } from './json-entry.js';
import type { Names } from './names.js';
import { excerpt, type Remark } from './problem.js';
import { peek } from './read/source.js';
import type { JsonTable } from './read/table.js';

/** JSON has no header, so this many records stand in for one. */
const sampleSize = 1000;
/** Data may use its keys as values, and then there is no end of them. */
const mostKeys = 1000;

/** Keys are matched to the entity's own members as headings are. */
export async function jsonEntries(
  table: JsonTable,
  fields: readonly TableField[],
  names: Names<TableField>,
): Promise<Entries> {
  const members = new Set(fields.map(({ keys }) => keys[0]));
  const otherKeys = new Map<string, string | undefined>();
  const unreported = new Set<string>();
  const memberFor = (key: string): string | undefined => {
    if (members.has(key)) return key;
    if (otherKeys.has(key)) return otherKeys.get(key);
    const [field, rival] = names.find(key);
    const member = field?.keys.length === 1 && !rival ? field.keys[0] : undefined;
    if (otherKeys.size < mostKeys) {
      otherKeys.set(key, member);
      if (member === undefined) unreported.add(key);
    }
    return member;
  };

  const aboutUnknown = (key: string): Remark | undefined => {
    if (!unreported.delete(key)) return undefined;
    const meant = names.nearest(key, ({ keys }) => keys.length === 1);
    const message = `This key matches no field and was not checked, here or in later records.${meant ? ` Did you mean ${meant.path}?` : ''}`;
    return { code: 'unknownKey', severity: 'warning', message, column: excerpt(key) };
  };

  const { head, all } = await peek(entriesIn(table, { memberFor, aboutUnknown }), sampleSize);
  const sample = head
    .flat()
    .slice(0, sampleSize)
    .filter(({ value }) => isRecord(value));
  return {
    line: 1,
    present: fields.filter((field) => sample.some((entry) => holds(entry, field))),
    fixedColumns: false,
    batches: all,
    remarks: [],
    notes: () => [],
  };
}

export function holds({ value }: Entry, { keys }: TableField): boolean {
  return keys.reduce(get, value) !== undefined;
}
