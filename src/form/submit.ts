import { RULE_FAILED } from '../rules/outcome.js';
import type { Problem } from '../rules/outcome.js';
import { bindingFor } from './bindings.js';
import type { Binding } from './bindings.js';
import { blocks, readsChange } from './blocking.js';
import type { SubmitOptions } from './blocking.js';
import { entryOf } from './cell.js';
import type { Cell } from './cell.js';
import type { Engine } from './engine.js';
import { findingsIn } from './findings.js';
import { isAwake, lacksContext } from './inputs.js';
import { peek, visit, walk } from './navigate.js';
import { settle } from './outcomes.js';
import { problemsOf } from './problems.js';
import { REJECTED, reportRejection, send } from './rejection.js';
import type { Rejection } from './rejection.js';
import { dropReported } from './reported.js';
import { commitWithin } from './typing.js';
import { signal, signalUp } from './watchers.js';

export type SubmitOutcome<Result> =
  { readonly ok: true; readonly result: Result } | { readonly ok: false; readonly problems: readonly Problem[] };

export async function submit(
  engine: Engine,
  save: (value: unknown) => unknown,
  options: SubmitOptions,
): Promise<SubmitOutcome<unknown>> {
  // Inside a batch the rules have not run yet.
  if (engine.isBusy) await Promise.resolve();
  const { root, loads } = engine;
  if (!root.present)
    throw new Error(
      'Nothing is present in this form, so nothing would be checked. Include its fields before submitting.',
    );
  const refusal = (more: readonly Problem[] = []): SubmitOutcome<never> => ({
    ok: false,
    problems: [...problemsOf(engine, findingsIn(root)), ...more],
  });
  const concerns = (binding: Binding): boolean => options.only !== 'changed' || readsChange(binding);

  engine.batch(() => {
    if (!options.partial) engine.submitted = true;
    dropReported(root);
    walk(root, signal);
  });
  for (let retry = true; ; retry = false) {
    // The record or the screen that was submitted is gone.
    if (engine.disposed || engine.loads !== loads || !isStillPresent(root)) return refusal();
    startChecks(root, concerns, retry);
    if (root.pending === 0 && engine.waiting.size === 0) break;
    if (root.pending > 0) await engine.nextChange();
  }
  const blocking = findingsIn(root).filter((finding) => blocks(finding, options));
  if (blocking.length > 0) {
    if (options.partial) engine.batch(() => blocking.flatMap(({ cells }) => cells).forEach(reveal));
    return refusal();
  }

  const sent = send(engine);
  const result = await save(sent.value);
  const problems = (result as Partial<Rejection> | null | undefined)?.[REJECTED];
  return problems ? refusal(engine.batch(() => reportRejection(engine, sent, problems))) : { ok: true, result };
}

/** Shows a cell's problems from now on. */
export function reveal(cell: Cell): void {
  entryOf(cell).revealed = true;
  signalUp(cell);
}

const isStillPresent = (root: Cell): boolean => root.present;

/** Commits waiting text, starts the slow checks that are outstanding, and fails the rules that lack only a context. */
export function startChecks(scope: Cell, concerns: (binding: Binding) => boolean, retry: boolean): void {
  const { engine } = scope;
  engine.batch(() => {
    for (const extension of engine.extensions) extension.collect?.();
    commitWithin(scope);
  });
  engine.batch(() => {
    for (const extension of engine.extensions) extension.hurry?.(concerns, retry);
    for (const placement of engine.plan.placements()) {
      const missing = placement.links.find((link) => lacksContext(link, scope))?.input.context;
      if (!missing) continue;
      visit(engine.root, placement.host, peek, (host) => {
        const binding = isAwake(placement, host) && bindingFor(placement, host);
        if (!binding || !concerns(binding) || (binding.findings && !retry)) return;
        settle(binding, RULE_FAILED, 'slow');
        engine.fail(
          new Error(
            `The rule ${placement.rule.id} needs the context "${missing.name}". Call form.provide(token, value).`,
          ),
        );
      });
    }
  });
}
