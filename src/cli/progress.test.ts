import { expect, test } from 'vitest';
import { Progress } from './progress.js';

function draw(isTTY: boolean, steps: [milliseconds: number, bytes: number][]) {
  const written: string[] = [];
  let now = 0;
  const progress = new Progress({ isTTY, columns: 60, write: (text) => written.push(text) }, () => now);
  for (const [time, bytes] of steps) {
    now = time;
    progress.show('orders.csv', bytes, 4e6);
  }
  progress.clear();
  return written;
}

test('a terminal gets a bar a few times a second, and a clean line afterwards', () => {
  expect(
    draw(true, [
      [50, 1e6],
      [200, 2e6],
      [210, 3e6],
    ]),
  ).toEqual([`\r${'█'.repeat(12)}${'░'.repeat(12)}  50%  2.0 MB  orders.csv\x1b[K`, '\r\x1b[K']);
});

test('a log gets nothing', () => {
  expect(draw(false, [[200, 2e6]])).toEqual([]);
});
