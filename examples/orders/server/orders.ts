import type { Valid } from 'fieldwise';
import { htmlResponse, requestValidator } from 'fieldwise/server';
import { Hono, type Context } from 'hono';
import { rules } from '../library.js';
import { Order } from '../model.js';
import { PLAIN_PAGE } from '../page/links.js';
import { sampleOrder } from '../sample.js';
import { localeFor, wording } from '../words/index.js';
import { plainPage } from './plain-page.js';
import type { Store } from './store.js';

export interface SavedOrder {
  readonly number: number;
  readonly order: Valid<typeof Order>;
}

export interface OrderSummary {
  readonly number: number;
  readonly surname: string;
  readonly total: number | null;
}

const FIRST_NUMBER = 1001;

export function orderRoutes(store: Store<SavedOrder>): Hono {
  // Every field counts here, whatever was on the screen.
  const orders = requestValidator(rules, Order, wording);
  const save = (order: SavedOrder['order']): Promise<SavedOrder> =>
    store.add(() => ({ number: FIRST_NUMBER + store.records.length, order }));
  const localeOf = ({ req }: Context): string => localeFor(req.query('locale') ?? req.header('accept-language'));

  const routes = new Hono();
  routes.get('/', (c) => c.json(store.records.slice(-5).reverse().map(summary)));
  routes.post('/', async (c) => {
    const received = await orders.validate(c.req.raw, { stored: null });
    return received.valid ? c.json(await save(received.value), 201) : received.response();
  });
  routes.get('/plain', (c) => {
    const saved = store.records.find(({ number }) => String(number) === c.req.query('saved'));
    return htmlResponse(plainPage(orders.page(sampleOrder, localeOf(c)), saved?.number));
  });
  routes.post('/plain', async (c) => {
    const received = await orders.validate(c.req.raw, { stored: null, locale: localeOf(c) });
    if (!received.valid) return htmlResponse(plainPage(received.page), received.status);
    const { number } = await save(received.value);
    return c.redirect(`${PLAIN_PAGE}?locale=${received.locale}&saved=${number}`, 303);
  });
  return routes;
}

function summary({ number, order }: SavedOrder): OrderSummary {
  return { number, surname: order.customer.surname, total: order.total };
}
