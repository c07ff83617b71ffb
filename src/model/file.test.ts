import { expect, test } from 'vitest';
import { createForm, entity, file, library } from '../index.js';
import { messagesOf, openField } from '../locale/fixtures/field.js';

test('the very file that was chosen is saved', async () => {
  const Claim = entity('Claim', { receipt: file({ required: true }) });
  const form = createForm(library(), Claim);
  form.include(Claim);
  expect(messagesOf(form)).toEqual(['Receipt is required']);

  const receipt = new File(['paid'], 'receipt.txt');
  form.field(Claim.receipt).set(receipt);
  expect(form.field(Claim.receipt).text).toBe('receipt.txt');
  expect(await form.submit((claim) => claim.receipt === receipt)).toEqual({ ok: true, result: true });
});

test('another file of the same name and size is a change', () => {
  const upload = openField(file(), {}, new File(['old'], 'a.txt'));
  upload.set(new File(['new'], 'a.txt'));
  expect(upload.dirty).toBe(true);
});

test.each([
  [5_000_000, '5 MB'],
  [5 * 1024 * 1024, '5 MiB'],
  [1_500_000, '1500 kB'],
  [999, '999 B'],
])('a limit of %i bytes is exact, and is called %s', (maxSize, words) => {
  const upload = openField(file({ maxSize }), {}, { name: 'a', type: '', size: maxSize });
  expect(messagesOf(upload)).toEqual([]);
  upload.set({ name: 'a', type: '', size: maxSize + 1 });
  expect(messagesOf(upload)).toEqual([`Answer must be at most ${words}`]);
});

test('a type is a media type, a family of them or an extension', () => {
  const upload = openField(file({ types: ['text/plain', 'image/*', '.csv'] }));
  const choose = (name: string, type: string) => {
    upload.set(new File([], name, { type }));
    return messagesOf(upload);
  };
  expect(choose('a', 'text/plain; charset=utf-8')).toEqual([]);
  expect(choose('a', 'image/png')).toEqual([]);
  expect(choose('A.CSV', 'application/vnd.ms-excel')).toEqual([]);
  expect(choose('a.csv.exe', '')).toEqual(['Answer must be a file of type text/plain, image/*, .csv']);
});

test.each(['a.txt', { name: 'a' }, { name: 'a', type: '', size: -1 }])('%j is not a file', (value) => {
  expect(openField(file(), {}, value).problems).toMatchObject([{ code: 'type' }]);
});

test('a type that could never match says what to write', () => {
  expect(() => file({ types: ['pdf'] })).toThrow("like '.pdf', 'application/pdf' or 'image/*', not 'pdf'");
});
