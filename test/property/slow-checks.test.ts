import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { test } from 'vitest';
import { problemLine } from './compare.js';
import { outcomeOf } from './declare.js';
import { EDITS, reset, setField, type } from './edits.js';
import { cellsRead } from './naive/bindings.js';
import { faultLine } from './naive/evaluate.js';
import { Pair } from './pair.js';
import { Dice, NO_TIMEOUT, runs } from './random/dice.js';
import { written } from './random/rules.js';
import { Scenario, seeds } from './scenario.js';
import { includeWhole, PRESENCE, provide } from './screens.js';

const lines = (faults) =>
  faults.map((fault) =>
    faultLine(
      fault,
      fault.cells.map(({ path }) => path),
    ),
  );

/** What is left of `items` when each of `others` has taken one equal item away. */
function without(items, others) {
  const left = [...items];
  for (const other of others) if (left.includes(other)) left.splice(left.indexOf(other), 1);
  return left;
}

/** A server that answers when it is told to, even a call that has been aborted. */
class Server {
  unanswered = [];
  answered = new Set();
  asked = 0;

  constructor(pair) {
    this.pair = pair;
    pair.declared.ask = (rule, values, signal) =>
      new Promise((resolve) => {
        this.asked++;
        const answer = () => resolve(Promise.resolve().then(() => outcomeOf(rule, values)));
        this.unanswered.push({ question: `${rule.id} ${written(values)}`, signal, answer });
      });
  }

  get awaited() {
    return this.unanswered.filter(({ signal }) => !signal.aborted).map(({ question }) => question);
  }

  async answerOne(dice) {
    const [call] = this.unanswered.splice(dice.below(this.unanswered.length || 1), 1);
    if (call) this.pair.say(`answer ${call.question}`);
    if (call && !call.signal.aborted) this.answered.add(call.question);
    call?.answer();
    await setImmediate();
  }
}

/** The active asynchronous rules that have something to ask. One is `due` if its inputs have no synchronous error. */
function slowChecks(now) {
  const inError = now.faults.flatMap(({ severity, cells }) => (severity === 'error' ? cells : []));
  return now.active.flatMap((binding) => {
    const values = binding.rule.type === 'asyncRule' && now.obstacles(binding).length === 0 && now.argumentsOf(binding);
    if (!values) return [];
    const reads = binding.inputs.flatMap((link) => (link.input.mode === 'all' ? now.column(link) : cellsRead(link)));
    const counted = binding.inputs.flatMap(({ input, cell }) => (input.mode === 'count' ? cell : []));
    const due = ![...reads, ...counted].some((cell) => cell.family.some((inner) => inError.includes(inner)));
    return { question: `${binding.rule.id} ${written(values)}`, reads, due, problems: lines(now.run(binding)) };
  });
}

function expectOnlyCurrentAnswers(pair, server) {
  const { form } = pair;
  const now = pair.evaluate();
  const checks = slowChecks(now);
  const problems = form.problems.map(problemLine);
  const answers = checks.filter(({ question }) => server.answered.has(question)).flatMap((check) => check.problems);
  assert.deepEqual({ missing: without(lines(now.faults), problems) }, { missing: [] });
  assert.deepEqual({ stale: without(problems, [...lines(now.faults), ...answers]) }, { stale: [] });
  const due = checks.filter((check) => check.due).map(({ question }) => question);
  assert.deepEqual({ pointless: without(server.awaited, due) }, { pointless: [] });
  assert.equal(form.pending, server.awaited.length > 0);
  assert.equal(form.valid, !form.pending && !form.problems.some(({ severity }) => severity === 'error'));
  assert.equal(form.canSubmit, !form.submitting && now.view(pair.world.root).valid);
}

function expectEditStartsItsChecks(pair, server, edit) {
  const before = new Map(pair.cells.map((cell) => [cell, cell.isField && pair.now.read(cell)]));
  const typedIn = new Map(pair.cells.map((cell) => [cell, cell.value]));
  edit();
  const edited = pair.cells.find((cell) => cell.isField && cell.value !== typedIn.get(cell));
  const now = pair.evaluate();
  if (!edited || now.read(edited) === before.get(edited)) return;
  for (const { question, reads, due } of slowChecks(now)) {
    if (due && reads.includes(edited))
      assert.ok(server.awaited.includes(question) || server.answered.has(question), `${question} was not asked.`);
  }
}

test('in any order of answers, only those for the current values count', NO_TIMEOUT, async () => {
  const property = fc.asyncProperty(seeds(30), (drawn) => {
    const scenario = new Scenario(drawn, { slow: true });
    return scenario.tell(async () => {
      const pair = new Pair(scenario);
      const { form, world } = pair;
      const server = new Server(pair);
      const luck = new Dice(drawn.data);
      provide(pair, luck);
      if (!luck.oneIn(3)) includeWhole(pair, world.root);
      expectOnlyCurrentAnswers(pair, server);
      assert.equal(server.asked, 0);

      for (const dice of drawn.steps.map((step) => new Dice(step))) {
        const step = dice.pick([...EDITS, ...EDITS, ...PRESENCE, provide, reset]);
        if (dice.oneIn(3)) await server.answerOne(dice);
        else if (step === setField || step === type) expectEditStartsItsChecks(pair, server, () => step(pair, dice));
        else step(pair, dice);
        expectOnlyCurrentAnswers(pair, server);
      }
      if (!form.present) return;

      provide(pair, luck);
      expectOnlyCurrentAnswers(pair, server);
      pair.say('submit');
      let outcome;
      const submitted = form.submit((value) => value).then((result) => (outcome = result));
      await setImmediate();
      for (let edits = 3; !outcome;) {
        assert.ok(server.awaited.length > 0, 'The submit waits for nothing.');
        if (luck.oneIn(3) && edits-- > 0) setField(pair, luck);
        await server.answerOne(luck);
        expectOnlyCurrentAnswers(pair, server);
      }
      await submitted;
      if (!form.present) return;
      const due = slowChecks(pair.now).filter((check) => check.due);
      assert.deepEqual(
        {
          unreported: without(
            due.flatMap((check) => check.problems),
            form.problems.map(problemLine),
          ),
        },
        { unreported: [] },
      );
      assert.deepEqual(
        { unasked: due.filter(({ question }) => !server.answered.has(question)).length },
        { unasked: 0 },
      );
      assert.equal(outcome.ok, form.valid);
      if (outcome.ok) assert.deepEqual(outcome.result, pair.now.data(world.root, true));
    });
  });
  await fc.assert(property, runs(60));
});
