import type { AccountService } from './model.js';

async function ask(question: string, text: string, signal: AbortSignal): Promise<boolean> {
  const response = await fetch(`/api/orders/accounts/${question}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ text }),
    signal,
  });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return (await response.json()) === true;
}

export const remoteAccounts: AccountService = {
  isTaken: (name, signal) => ask('is-taken', name, signal),
  isCommon: (password, signal) => ask('is-common', password, signal),
};
