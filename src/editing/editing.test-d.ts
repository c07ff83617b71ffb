import { expectTypeOf, test } from 'vitest';
import {
  attach,
  changes,
  command,
  createForm,
  decimal,
  draft,
  draftRow,
  entity,
  group,
  library,
  list,
  rejected,
  text,
  undoHistory,
} from '../index.js';
import type { Data, Release, Scope, SubmitOutcome } from '../index.js';
import { activeRules, unreachableRules } from '../testing/index.js';

const Customer = entity('Customer', { surname: text(), creditLimit: decimal() });
const Line = entity('Line', { sku: text() });
const Order = entity('Order', { total: decimal(), customer: Customer, lines: list(Line) });
const Other = entity('Other', { name: text() });
const form = createForm(library(), Order);

test('a patch may lack any member of a record, but its rows are whole', () => {
  const patch = changes(form);
  expectTypeOf(patch.total).toEqualTypeOf<number | null | undefined>();
  expectTypeOf(patch.customer?.surname).toEqualTypeOf<string | null | undefined>();
  expectTypeOf(patch.lines).toEqualTypeOf<{ sku: string | null }[] | undefined>();
  expectTypeOf(undoHistory(form).canUndo).toEqualTypeOf<boolean>();
});

test("a command is given the form's data, and its result leaves a rejection out", () => {
  const save = command(form, async (order) => {
    expectTypeOf(order).toEqualTypeOf<Data<typeof Order>>();
    return order.total === null ? rejected([{ message: 'No total' }]) : await Promise.resolve(7 as number);
  });
  expectTypeOf(save.execute()).resolves.toEqualTypeOf<SubmitOutcome<number>>();
});

test('a draft is a scope of the same type', () => {
  const dialog = draft(form.at(Order.customer));
  expectTypeOf(dialog.value).toEqualTypeOf<Data<typeof Customer>>();
  expectTypeOf(dialog).toExtend<Scope>();
  expectTypeOf(draftRow(form.list(Order.lines), { sku: 'A' }).value).toEqualTypeOf<Data<typeof Line>>();
  // @ts-expect-error -- a line's sku is text
  draftRow(form.list(Order.lines), { sku: 1 });
});

test('a field of another model is refused', () => {
  group(form, [Order.total, Customer, Line.sku, 'customer.surname']);
  // @ts-expect-error -- not in Order
  group(form, [Other.name]);
  // @ts-expect-error -- not in Order
  attach(form, { name: '' }, Other);
  // @ts-expect-error -- not in Order
  activeRules(library(), Order, [Other.name]);
  unreachableRules(library(), Order, { listed: [Order.total], mounted: createForm(library(), Other) });
});

test("an attachment is a release, and knows its view model's properties", () => {
  class LineViewModel {
    code = '';
  }
  class OrderViewModel {
    total = 0;
    lines: LineViewModel[] = [];
  }
  const attachment = attach(form, new OrderViewModel(), Order, {
    nested: { lines: { create: () => new LineViewModel(), fields: { code: Line.sku } } },
  });
  expectTypeOf(attachment).toExtend<Release>();
  expectTypeOf(attachment.field('total').value).toEqualTypeOf<number | null>();
  attachment.of(new LineViewModel()).problemsOf('code');
  // @ts-expect-error -- no such property
  attachment.problemsOf('totl');
  // @ts-expect-error -- no such property
  attach(form, new OrderViewModel(), Order, { fields: { sum: Order.total } });
});
