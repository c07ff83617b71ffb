import type { Plain } from '../../model/data.js';
import { typed } from '../../model/definition.js';
import { each } from '../../model/structures.js';
import type { Readable, Target } from '../../model/types.js';
import { exists, peek } from '../../rules/inputs.js';
import type { Report } from '../../rules/outcome.js';
import { rule } from '../../rules/rule.js';
import type { Check, Declaration } from '../../rules/rule.js';
import { declareTrait } from '../../rules/traits.js';
import { Judge } from '../check/judge.js';
import { isObject } from '../json/values.js';
import { keywordsIn } from '../schema/node.js';
import type { Keyword } from '../schema/node.js';
import { applies, clausesOf, readsOf } from './clauses.js';
import type { Clause } from './clauses.js';
import { narrowingsOf } from './options.js';
import { reportOf } from './reports.js';
import { appliesToEach } from './shape.js';
import type { Shape } from './shape.js';

/** The rules of one record, made from its schemas. */
export function rulesOf(self: Target, shape: Shape, name: string): Declaration[] {
  const declarations: Declaration[] = [];
  const uses = new Map<string, number>();
  const field = (key: string): Target => typed(Reflect.get(self, key));

  function idFor(location: string): string {
    const count = (uses.get(location) ?? 0) + 1;
    uses.set(location, count);
    return count > 1 ? `${location} (${count})` : location;
  }

  /** Checks what a member's kind, or its own members, leave unchecked. */
  function addMember(target: Target, member: Shape, label: string): void {
    const all = member.always.flatMap(({ keywords }) => keywords).filter(({ is }) => is !== 'all');
    const left = all.filter((keyword) => isLeftOver(keyword, member));
    // A form lets any record or list be null.
    const forNull = member.layout === 'value' ? left : all;
    const location = left[0]?.location ?? new Judge().apply(forNull, null)[0]?.location;
    const check = (value: unknown): Report[] => {
      const findings = value === undefined ? [] : new Judge().apply(value === null ? forNull : left, value);
      return findings.map((finding) => reportOf(finding, member, label));
    };
    const inputs: Readable[] = left.length > 0 ? [target] : [peek(target), exists(target)];
    if (location !== undefined) declarations.push(rule(inputs, check, { id: idFor(location) }));
    if (member.isRows) addMember(each(typed(target)), member.item, member.item.annotation('title') ?? label);
  }

  function addClause(clause: Clause): void {
    const { keyword } = clause;
    const reads = readsOf(clause);
    const inputs = reads?.map(field) ?? [self];
    const isAboutStrays =
      keyword.is === 'others' && clause.guards.length === 0 && ![...shape.members.keys()].some(keyword.covers);
    const onRecord =
      (answer: (record: Plain, judge: Judge) => unknown): Check =>
      (...values) => {
        const record = reads ? Object.fromEntries(reads.map((key, index) => [key, values[index]])) : values[0];
        return isObject(record) ? answer(record, new Judge()) : undefined;
      };
    const check = onRecord((record, judge) =>
      (applies(clause, record, judge) ? judge.apply([keyword], record) : []).map((finding) =>
        reportOf(finding, shape, name),
      ),
    );
    const id = idFor('key' in keyword ? `${keyword.location}/${keyword.key}` : keyword.location);
    if (isAboutStrays) {
      // No field holds such a property, so only new data for the whole record can change the verdict.
      declarations.push(rule([peek(self), exists(self)], (record) => typed(check(record)), { id }));
      return;
    }
    // The record comes first, so that paths start there.
    declarations.push(rule([peek(self), ...inputs], (_record, ...values) => typed(check(...values)), { id }));

    // What reads the whole record names none of its fields: in a tree, that would open blank records for ever.
    if (!reads) return;
    if (keyword.is === 'required') {
      const isRequired = onRecord((record, judge) => applies(clause, record, judge));
      declarations.push(declareTrait(idFor(`${id}.required`), 'required', field(keyword.key), inputs, isRequired));
    }
    for (const [key, narrowing] of narrowingsOf(clause, shape))
      declarations.push(declareTrait(idFor(`${id}.options`), 'options', field(key), inputs, onRecord(narrowing)));
  }

  for (const [key, member] of shape.members) addMember(field(key), member, shape.labelAt([key], name));
  for (const keyword of keywordsIn(shape.always, 'required'))
    if (shape.members.get(keyword.key)?.isNullableRows) addClause({ keyword, guards: [] });
  clausesOf(shape).forEach(addClause);
  return declarations;
}

function isLeftOver(keyword: Keyword, { layout }: Shape): boolean {
  if (layout === 'record') return false;
  if (layout === 'value') return keyword.is !== 'assertion';
  if (keyword.is === (layout === 'list' ? 'items' : 'others')) return !appliesToEach(keyword);
  if (keyword.is !== 'assertion') return true;
  if (keyword.name === 'type') return !keyword.test(layout === 'list' ? [] : {});
  return layout !== 'list' || !/^m..Items$/.test(keyword.name);
}
