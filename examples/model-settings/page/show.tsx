import 'fieldwise/style.css';
import { StrictMode, type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { messageOf } from './api.js';

/** Draws a page once what it needs has loaded, or says why it could not. */
export async function show(load: () => Promise<ReactElement>): Promise<void> {
  const root = createRoot(document.querySelector('main') ?? document.body);
  root.render(<p className="muted">Loading…</p>);
  const page = await load().catch((error: unknown) => (
    <p className="notice danger" role="alert">
      {messageOf(error)} <a href="./">Go to the runs</a>
    </p>
  ));
  root.render(<StrictMode>{page}</StrictMode>);
}
