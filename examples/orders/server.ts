import path from 'node:path';
import { Hono } from 'hono';
import { accountRoutes, type Account } from './server/accounts.js';
import { orderRoutes, type SavedOrder } from './server/orders.js';
import { Store } from './server/store.js';

export async function start({ dataDir }: { dataDir: string }): Promise<{ routes: Hono; close(): Promise<void> }> {
  const orders = await Store.open<SavedOrder>(path.join(dataDir, 'orders.json'));
  const accounts = await Store.open<Account>(path.join(dataDir, 'accounts.json'));
  const routes = new Hono();
  routes.route('/api/orders', orderRoutes(orders));
  routes.route('/api/orders/accounts', accountRoutes(accounts));
  return {
    routes,
    async close() {
      await Promise.all([orders.settled(), accounts.settled()]);
    },
  };
}
