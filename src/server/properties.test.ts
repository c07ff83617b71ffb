import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  choices,
  date,
  decimal,
  dictionary,
  entity,
  file,
  flag,
  library,
  list,
  optional,
  text,
  variant,
} from '../index.js';
import { json, posted, raw, uploaded } from './fixtures/requests.js';
import { requestValidator } from './index.js';

const Part = entity('Part', { a: text({ required: true }), b: flag(), parts: list(() => Part) });
const Model = entity('Model', {
  a: decimal(),
  b: choices(['x', 'y']),
  c: list(date()),
  d: dictionary(list(text())),
  part: optional(Part),
  parts: list(Part),
  either: variant('type', { x: entity('X', { a: file() }), y: entity('Y', { a: list(Part) }) }),
});
const requests = requestValidator(library(), Model);

const key = fc.constantFrom(
  ...'a b c d part parts either type Model Part X 0 1 00 -1 1e3 __proto__ constructor length a[0] \\ \\.'.split(' '),
  '',
);
const name = fc.array(key, { minLength: 1, maxLength: 4 }).map((keys) => keys.join('.'));
const typed = fc.oneof(fc.constantFrom('', ' ', 'x', 'y', 'true', '1', '2030-01-01'), fc.string({ unit: 'grapheme' }));
const upload = fc.constantFrom(new File([], ''), new File(['x'], 'x.txt'));
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(typed, fc.jsonValue({ maxDepth: 0 })),
    fc.array(tie('data'), { maxLength: 2 }),
    fc.dictionary(key, tie('data')),
  ),
}));
const type = fc.constantFrom(
  'application/json',
  'application/x-www-form-urlencoded',
  'multipart/form-data; boundary=b',
  '',
);

test.each([
  ['controls', fc.array(fc.tuple(name, typed)).map(posted)],
  ['uploads', fc.array(fc.tuple(name, fc.oneof(typed, upload))).map(uploaded)],
  ['JSON', data.map((value) => json(value))],
  ['bytes', fc.tuple(fc.oneof(fc.uint8Array(), fc.string()), type).map(([body, type]) => raw(body, type))],
])('any %s are accepted, or refused with a reason, whole and as a patch', async (_, request) => {
  await fc.assert(
    fc.asyncProperty(request, async (sent) => {
      for (const received of [await requests.validate(sent.clone()), await requests.validatePatch({}, sent.clone())]) {
        expect(received.problems.filter(({ code }) => code === 'ruleFailed')).toEqual([]);
        for (const path of ['a', 'b', 'c', ...received.page.rows('parts', 1).map((row) => `${row}.a`)])
          expect(received.page.field(path).text).toBeTypeOf('string');
        if (received.valid) continue;
        expect([400, 415, 422]).toContain(received.status);
        expect((await received.response().json()).detail).toMatch(/\w/);
      }
    }),
    { seed: 6, numRuns: 150 },
  );
});
