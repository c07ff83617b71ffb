import { expect, test, vi } from 'vitest';
import { createForm, entity, error, integer, library, rule, text, validator } from '../index.js';

const Box = entity('Box', { size: integer() });

/** The message that each of these sizes gets in turn, with a valid value between them. */
function messagesFor(rules, sizes, options) {
  const size = createForm(rules, Box, {}, options).field(Box.size);
  size.include();
  return sizes.map((value) => {
    size.set(null);
    size.set(value);
    return size.problems.map(({ message }) => message).join();
  });
}
const reporting = (report) => library({ odd: rule([Box.size], (size) => (size === null ? undefined : report(size))) });

test('a message is worded again when its code or its params change', () => {
  const byCode = reporting((size) => error('Wrong', { code: size > 5 ? 'big' : 'small' }));
  const messages = { big: 'Too big', small: 'Too small' };
  expect(messagesFor(byCode, [9, 1, 9], { messages })).toEqual(['Too big', 'Too small', 'Too big']);
  const byParams = reporting((size) => error('Not {size}', { params: Object.freeze({ size }) }));
  expect(messagesFor(byParams, [1, 2])).toEqual(['Not 1', 'Not 2']);
});

test('params that a rule changes in place are read afresh', () => {
  const params = { size: 0 };
  const rules = reporting((size) => error('Not {size}', { params: Object.assign(params, { size }) }));
  expect(messagesFor(rules, [1, 2])).toEqual(['Not 1', 'Not 2']);
});

test('two rules with one text keep their own overrides', () => {
  const wrong = (size) => (size ? 'Wrong' : undefined);
  const rules = library({ first: rule([Box.size], wrong), second: rule([Box.size], wrong) });
  expect(messagesFor(rules, [1], { messages: { second: 'Also wrong' } })).toEqual(['Wrong,Also wrong']);
});

test('a translator is asked each time, since it may have learnt the words meanwhile', () => {
  const answers = ['Forkert', 'Falsch'];
  const translate = (words) => (words === 'Wrong' ? answers.shift() : undefined);
  const rules = reporting(() => 'Wrong');
  expect(messagesFor(rules, [1, 2], { translate })).toEqual(['Forkert', 'Falsch']);
});

test("a field's last four messages are not worded again", () => {
  const word = vi.fn(() => 'Wrong');
  const rules = reporting((size) => `Not ${size}`);
  messagesFor(rules, [1, 2, 3, 4, 1, 2, 3, 4], { messages: { odd: word } });
  expect(word).toHaveBeenCalledTimes(4);
  word.mockClear();
  messagesFor(rules, [1, 2, 3, 4, 5, 1], { messages: { odd: word } });
  expect(word).toHaveBeenCalledTimes(6);
});

test("a constraint's message is worded once for many records", () => {
  const word = vi.fn(() => 'Too long');
  const Tag = entity('Tag', { name: text({ maxLength: 1 }) });
  const tags = validator(library(), Tag, { messages: { maxLength: word } });
  expect(['ab', 'abc'].map((name) => tags.validate({ name }).problems[0].message)).toEqual(['Too long', 'Too long']);
  expect(word).toHaveBeenCalledTimes(1);
});
