import { measure } from './measure.mjs';
import { median, now } from './util.mjs';

const MOST_TURNS = 5;
const ENOUGH_MS = 12_000;

/**
 * Runs a workload's contenders in turns, so that a slow minute of the machine falls on all of them.
 * Each goes on until it has had five turns or twelve seconds, and each of its figures is the median of its turns.
 */
export async function measureInTurns(workload, argumentLists) {
  const contenders = argumentLists.map((args) => ({ args, turns: [], spent: 0 }));
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    for (const contender of contenders.filter(({ spent }) => spent < ENOUGH_MS)) {
      const start = now();
      const results = await measure(workload, ...contender.args);
      contender.spent += now() - start;
      contender.turns.push(results);
      for (const result of results) console.error(JSON.stringify(result));
    }
  }
  return contenders.flatMap(({ turns }) => turns[0].map((_, index) => medians(turns.map((results) => results[index]))));
}

function medians(results) {
  const figure = (key) => median(results.map((result) => result[key]).filter((value) => value !== undefined));
  return Object.fromEntries(
    Object.entries(results[0]).map(([key, value]) => [key, typeof value === 'number' ? figure(key) : value]),
  );
}
