import { count, error, filled, rule, warning, type Declaration, type Outcome } from 'fieldwise';
import { reasonOf } from '../words.js';
import { ThisMachine, type PlanFields, type TaskFields } from './fields.js';
import { namesOf, writtenInside } from './paths.js';
import { forTarget, hasPlaceholder, jobTargets, misspeltPlaceholder } from './placeholder.js';

/** The rules that hold for every task, whatever its type. */
export function taskRules(task: TaskFields, plan: PlanFields): Record<string, Declaration> {
  const { source, destination, perTarget } = task;
  return {
    hasTargets: rule(
      [perTarget, count(plan.targets)],
      (each, targets) => (each && targets === 0 ? 'This task is per target, but the plan has no targets' : undefined),
      { on: perTarget },
    ),

    ownDestination: rule(
      [perTarget, filled(destination)],
      (each, path) =>
        each && !hasPlaceholder(namesOf(path))
          ? 'Put <SERVER> in the destination, or all targets would share one folder'
          : undefined,
      { on: destination },
    ),

    placeholderIsFilled: rule([task], (values) =>
      Object.entries(values)
        .filter(([, value]) => !values.perTarget && hasPlaceholder(value))
        .map(([key]) => error('<SERVER> is replaced only in a task that is per target', { on: key })),
    ),

    placeholderIsExact: rule([task], (values) =>
      Object.entries(values).flatMap(([key, value]) => {
        const written = misspeltPlaceholder(value);
        return written
          ? [warning('{written} is not replaced. Did you mean <SERVER>?', { on: key, params: { written } })]
          : [];
      }),
    ),

    sourceIsSpeltOut: rule([filled(source)], noTilde),
    destinationIsSpeltOut: rule([filled(destination)], noTilde),

    pathsApart: rule([filled(source), filled(destination)], (from, to) => overlap(from, to, writtenInside), {
      on: destination,
    }),

    // What only the disk can show: links, an absolute path against a relative one, a target's name.
    foldersApart: rule(
      [filled(source), filled(destination), perTarget, plan.targets, ThisMachine],
      (from, to, each, targets, machine) => {
        if (overlap(from, to, writtenInside)) return undefined;
        const contains = (outer: string, inner: string): boolean =>
          machine.contains(machine.resolve(outer), machine.resolve(inner));
        return onDisk(() =>
          jobTargets(each, targets)
            .map((target) => overlap(forTarget(from, target), forTarget(to, target), contains))
            .find(Boolean),
        );
      },
      { on: destination },
    ),

    sourceExists: rule(
      [filled(source), task.sourceMadeEarlier, perTarget, plan.targets, ThisMachine],
      (from, madeEarlier, each, targets, machine) => {
        if (madeEarlier) return undefined;
        const paths = hasPlaceholder(from) ? jobTargets(each, targets).map((one) => forTarget(from, one)) : [from];
        const message =
          'The source {path} is missing, or is not a folder. If an earlier task makes it, say sourceMadeEarlier: true';
        return onDisk(() =>
          paths
            .filter((path) => !hasPlaceholder(path) && !machine.isFolder(machine.resolve(path)))
            .map((path) => error(message, { params: { path } })),
        );
      },
      { on: source },
    ),
  };
}

function noTilde(path: string): Outcome {
  return /^~([\\/]|$)/.test(path) ? 'Write the path in full: there is no shell to expand ~' : undefined;
}

function overlap(from: string, to: string, contains: (outer: string, inner: string) => boolean): string | undefined {
  if (contains(from, to)) return 'The destination is inside its source';
  return contains(to, from) ? 'The source is inside its destination' : undefined;
}

/** A folder that may not be read is the plan's problem, not a fault in the rule. */
export function onDisk(check: () => Outcome): Outcome {
  try {
    return check();
  } catch (thrown) {
    return error('This path cannot be read: {reason}', { params: { reason: reasonOf(thrown) } });
  }
}
