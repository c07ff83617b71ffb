import { parseJson } from 'fieldwise/json-schema';
import { Hono } from 'hono';
import type { Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { MAX_BYTES, messageOf, Refusal } from './book.js';
import { Store, written } from './store/store.js';

export async function start({ dataDir }: { dataDir: string }): Promise<{ routes: Hono; close(): Promise<void> }> {
  const store = await Store.open(dataDir);
  const tooLarge = (): Response => answer(new Refusal(413, 'The file is larger than 10 MB.'));
  const routes = new Hono();
  routes
    .use('/api/recipes/*', bodyLimit({ maxSize: MAX_BYTES, onError: tooLarge }))
    .get('/api/recipes/backup', (c) =>
      c.body(written(store.book), 200, {
        'content-type': 'application/json; charset=utf-8',
        'content-disposition': 'attachment; filename="recipes-backup.json"',
        'cache-control': 'no-store',
      }),
    )
    .put('/api/recipes/backup', async (c) => c.json(await store.restore(await bodyOf(c))))
    .put('/api/recipes/schema', async (c) => c.json(await store.replaceSchema(await bodyOf(c))))
    .put('/api/recipes/saved/:id', async (c) =>
      c.json(await store.save(c.req.param('id'), c.req.query('revision'), await bodyOf(c))),
    )
    .delete('/api/recipes/saved/:id', async (c) =>
      c.json(await store.remove(c.req.param('id'), c.req.query('revision'))),
    )
    .onError((thrown) =>
      answer(thrown instanceof Refusal ? thrown : new Refusal(500, `Nothing was saved: ${messageOf(thrown)}`)),
    );
  return { routes, close: () => store.close() };
}

async function bodyOf(c: Context): Promise<unknown> {
  const bytes = await c.req.arrayBuffer();
  try {
    return parseJson(bytes);
  } catch {
    throw new Refusal(400, 'This is not complete JSON. It may be another kind of file, or have been cut short.');
  }
}

function answer({ status, message, problems }: Refusal): Response {
  return Response.json({ message, problems }, { status });
}
