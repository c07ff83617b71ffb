import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sampleRecipes } from './sample/recipes.js';
import { start } from './server.js';

const plant = await readFile(new URL('./sample/plant.xsd', import.meta.url), 'utf8');
const [syrup] = sampleRecipes;
const edited = (value, from, to) => JSON.parse(JSON.stringify(value).replace(from, to));

async function folder() {
  const dataDir = await mkdtemp(join(tmpdir(), 'recipes-'));
  onTestFinished(() => rm(dataDir, { recursive: true }));
  return dataDir;
}

async function serve(given?: string) {
  const dataDir = given ?? (await folder());
  const { routes } = await start({ dataDir });
  async function call(method: string, path: string, data?: unknown) {
    const body = typeof data === 'string' || data instanceof Uint8Array ? data : JSON.stringify(data);
    const response = await routes.request(`/api/recipes/${path}`, { method, body });
    return { status: response.status, body: await response.json() };
  }
  return { dataDir, call, book: async () => (await call('GET', 'backup')).body, file: join(dataDir, 'recipes.json') };
}

test('a saved recipe is there after a restart, in a file that states its format', async () => {
  const { call, dataDir, file } = await serve();
  await call('PUT', 'saved/two', { ...syrup, name: 'Sirop à l’orange' });
  expect(JSON.parse(await readFile(file, 'utf8')).format).toBe(1);
  const { recipes } = await (await serve(dataDir)).book();
  expect(recipes.map(({ recipe }) => recipe.name)).toEqual(['Lemon syrup', 'Sirop à l’orange']);
  expect(await readdir(dataDir)).toEqual(['recipes.json']);
});

test('a recipe that breaks the schema is refused, with the field to change', async () => {
  const { call, book } = await serve();
  const { status, body } = await call('PUT', 'saved/two', edited(syrup, '"85"', '"95"'));
  expect(status).toBe(422);
  expect(body.problems).toMatchObject([
    { paths: ['operations.0.phases.1.parameters.temperature'], message: 'Hot water heats to at most 90 °C' },
  ]);
  expect((await book()).recipes).toHaveLength(1);
});

test.each([null, [], 7, {}, { name: 1, operations: 'x' }])('%j is no recipe', async (data) => {
  const { call } = await serve();
  expect((await call('PUT', 'saved/two', data)).status).toBe(422);
});

test('saves that arrive together are all kept, but of two on one revision only the first', async () => {
  const { call, dataDir } = await serve();
  const paths = ['a', 'b', 'c', 'sample-0?revision=first', 'sample-0?revision=first'];
  const answers = await Promise.all(paths.map((path) => call('PUT', `saved/${path}`, syrup)));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 409]);
  expect((await call('DELETE', 'saved/sample-0?revision=first')).status).toBe(409);
  expect((await (await serve(dataDir)).book()).recipes).toHaveLength(4);
});

test('a save that cannot be written is reported, and does not count', async () => {
  const { call, book, file } = await serve();
  await mkdir(file);
  expect(await call('PUT', 'saved/two', syrup)).toMatchObject({
    status: 500,
    body: { message: expect.stringContaining('Nothing was saved') },
  });
  expect((await book()).recipes).toHaveLength(1);
  await rm(file, { recursive: true });
  expect((await call('PUT', 'saved/two', syrup)).status).toBe(200);
});

test('a new schema judges the next save, and a backup with older recipes can still be restored', async () => {
  const { call, book } = await serve();
  await call('PUT', 'schema', { name: 'cold.xsd', text: plant.replace('value="140"', 'value="70"') });
  expect((await call('PUT', 'saved/two', syrup)).status).toBe(422);

  const backup = await book();
  const other = await serve();
  const before = await other.book();
  expect((await other.call('PUT', 'backup', Buffer.from(`\uFEFF${JSON.stringify(backup)}`, 'utf16le'))).status).toBe(
    200,
  );
  expect(await other.book()).toEqual(backup);
  expect(JSON.parse(await readFile(join(other.dataDir, 'recipes.before-import.json'), 'utf8'))).toEqual(before);
});

test.each([
  [plant.slice(0, 900), 'cannot be used'],
  [plant.replace('name="Types"', 'name="Kinds"'), 'needs an element Types'],
  [plant.replace('<xs:element name="Hold">', '<xs:element name="Wait">'), 'lists the phase type Hold'],
])('a schema that cannot be used is refused with the cause (%#)', async (text, cause) => {
  const { call, book } = await serve();
  expect((await call('PUT', 'schema', { name: 'new.xsd', text })).body.message).toContain(cause);
  expect((await book()).schemas[0].name).toBe('plant.xsd');
});

test.each([
  ['cut short', (book) => JSON.stringify(book).slice(0, -20), 'not complete JSON'],
  ['of something else', () => [1], 'not a backup'],
  ['in a later format', (book) => ({ ...book, format: 2 }), 'format 2'],
  ['without its recipes', (book) => ({ ...book, recipes: undefined }), 'damaged'],
  ['with an id twice', (book) => ({ ...book, recipes: [book.recipes[0], book.recipes[0]] }), 'already used'],
  ['with an empty row', (book) => ({ ...book, recipes: [null] }), 'damaged'],
  ['with an empty recipe', (book) => ({ ...book, recipes: [{ ...book.recipes[0], recipe: null }] }), 'Recipe 1'],
  ['without a schema', (book) => edited(book, '"schema":"sample"', '"schema":"gone"'), 'must match'],
  ['with a broken schema', (book) => edited(book, '</xs:schema>', ''), 'cannot be used'],
  [
    'whose last recipe is wrong',
    (book) => ({ ...book, recipes: [book.recipes[0], edited(book.recipes[1], '"60"', '"600"')] }),
    'Lemon syrup, operation 1, phase 4: The anchor turns at most 120 rpm',
  ],
  ['that is too large', () => ' '.repeat(10_000_001), 'larger than 10 MB'],
])('a backup %s changes nothing', async (_name, spoil, cause) => {
  const { call, book, file, dataDir } = await serve();
  await call('PUT', 'saved/two', syrup);
  const [before, onDisk] = [await book(), await readFile(file, 'utf8')];
  const { status, body } = await call('PUT', 'backup', spoil(before));
  expect(status).toBeGreaterThanOrEqual(400);
  expect(JSON.stringify(body)).toContain(cause);
  expect([await book(), await readFile(file, 'utf8'), await readdir(dataDir)]).toEqual([
    before,
    onDisk,
    ['recipes.json'],
  ]);
});

test('a file that was stored in format 1 opens, and is exported as it was', async () => {
  const dataDir = await folder();
  const stored = await readFile(new URL('./fixtures/format-1.json', import.meta.url), 'utf8');
  await writeFile(join(dataDir, 'recipes.json'), stored);
  expect(await (await serve(dataDir)).book()).toEqual(JSON.parse(stored));
});

test('a schema with a misspelt name in an assertion is refused', async () => {
  const text = plant.replace('not(@atmosphere)', 'not(@atmosfere)');
  const { status, body } = await (await serve()).call('PUT', 'schema', { name: 'typo.xsd', text });
  expect([status, body.message]).toEqual([422, expect.stringContaining('names @atmosfere')]);
});

test('a stored file in a later format stops the start, and is left alone', async () => {
  const dataDir = await folder();
  await writeFile(join(dataDir, 'recipes.json'), '{"format":2}');
  await expect(start({ dataDir })).rejects.toThrow('format 2');
  expect(await readFile(join(dataDir, 'recipes.json'), 'utf8')).toBe('{"format":2}');
});
