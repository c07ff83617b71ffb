import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { keepSchedule, timetable, type When } from './schedule.js';

beforeEach(() => vi.useFakeTimers({ now: new Date('2030-06-01T12:00:30Z') }));
afterEach(() => vi.useRealTimers());

function start(when: When, runSeconds: number) {
  const events: string[] = [];
  const note = (what: string) => events.push(`${new Date().toISOString().slice(11, 19)} ${what}`);
  const stop = new AbortController();
  const over = keepSchedule(timetable({ timezone: 'UTC', ...when }), {
    signal: stop.signal,
    onWaiting: () => undefined,
    onSkipped: () => note('skipped'),
    async run() {
      note('started');
      await new Promise((resolve) => setTimeout(resolve, runSeconds * 1000));
      note('ended');
    },
  });
  void over.then(() => note('over'));
  return { events, stop };
}

test('a time that comes during a run is skipped, and stopping waits for the run', async () => {
  const { events, stop } = start({ cron: '* * * * *' }, 90);
  await vi.advanceTimersByTimeAsync(160_000);
  stop.abort();
  await vi.advanceTimersByTimeAsync(600_000);
  expect(events).toEqual([
    '12:01:00 started',
    '12:02:00 skipped',
    '12:02:30 ended',
    '12:03:00 started',
    '12:04:30 ended',
    '12:04:30 over',
  ]);
});

test.each(['12:05', '2030-06-01 12:05', '2030-06-01T14:05+02:00'])('--at %s runs once', async (at) => {
  const { events } = start({ at }, 1);
  await vi.advanceTimersByTimeAsync(3 * 86_400_000);
  expect(events).toEqual(['12:05:00 started', '12:05:01 ended', '12:05:01 over']);
});

test('a time of day that has passed means tomorrow, in the zone that was named', () => {
  expect(timetable({ at: '9:00', timezone: 'Europe/Copenhagen' }).nextRun()).toEqual(new Date('2030-06-02T07:00Z'));
});

test.each<[When, string]>([
  [{}, 'Say when'],
  [{ cron: '61 * * * *' }, 'Cannot read "61 * * * *"'],
  [{ cron: '0 0 30 2 *' }, 'no time in the future'],
  [{ at: '2020-01-01T00:00' }, 'no time in the future'],
  [{ at: '25:00' }, 'write a time like 22:30'],
  [{ at: '2031-02-30T10:00' }, 'Cannot read'],
  [{ at: '10:00', timezone: 'Mars/Olympus' }, 'no time zone called Mars/Olympus'],
])('%j is refused', (when, message) => {
  expect(() => timetable(when)).toThrow(message);
});
