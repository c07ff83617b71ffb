import { asyncRule, each, error, filled, rule, unique, type Declaration } from 'fieldwise';
import { reasonOf } from '../words.js';
import { ThisMachine, type PlanFields } from './fields.js';

export function planRules(plan: PlanFields): Record<string, Declaration> {
  const target = each(plan.targets);
  return {
    // On many disks, web1 and WEB1 are one folder.
    targetListedOnce: unique(target, { ignoreCase: true, message: 'This target is listed twice' }),

    // A name goes into paths, patterns and arguments, and must mean nothing special in any of them.
    targetName: rule([filled(target)], (name) => {
      const params = { name };
      if (/[\\/:]|^\.+$/.test(name)) return error('The target name "{name}" would escape its folder', { params });
      if (/^[\p{L}\p{N}]([\p{L}\p{M}\p{N}._-]*[\p{L}\p{M}\p{N}])?$/u.test(name)) return undefined;
      return error('Write the target name "{name}" in letters and digits, with only . _ or - between them', { params });
    }),

    agentAnswers: asyncRule([filled(plan.agent), ThisMachine], (url, machine) =>
      machine.askAgent(url).then(
        () => undefined,
        (thrown: unknown) => error('{reason}, so free space was not checked', { params: { reason: reasonOf(thrown) } }),
      ),
    ),
  };
}
