import { useFormState } from 'fieldwise/react';
import { useEffect, useState, type ReactNode } from 'react';
import { useWords } from '../page/use-words.js';
import type { OrderSummary } from '../server/orders.js';

/** The newest orders on the server. They are asked for again when `latest` changes. */
export function SavedOrders({ latest }: { latest: number | undefined }): ReactNode {
  const say = useWords();
  const { locale } = useFormState();
  const [orders, setOrders] = useState<readonly OrderSummary[]>([]);
  useEffect(() => {
    const controller = new AbortController();
    fetch('/api/orders', { signal: controller.signal })
      .then((response) => response.json() as Promise<OrderSummary[]>)
      // The desk works without this list, and Save says so if the server is away.
      .then(setOrders, () => undefined);
    return () => controller.abort();
  }, [latest]);

  if (orders.length === 0) return null;
  return (
    <section className="card" aria-labelledby="saved-orders">
      <h2 id="saved-orders">{say('Saved orders')}</h2>
      <ul className="list">
        {orders.map(({ number, surname, total }) => (
          <li key={number} className="row">
            <span className="badge">{number}</span>
            {surname}
            <span className="push number">{total?.toLocaleString(locale, { style: 'currency', currency: 'EUR' })}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
