import { messageFor } from '../locale/messages.js';
import type { WordingOptions } from '../locale/messages.js';
import { joinPath } from '../model/path.js';
import type { Problem } from '../rules/outcome.js';
import type { Finding } from './check/finding.js';
import { Judge, TooDeep } from './check/judge.js';
import { DOCUMENT } from './form/model.js';
import { paramsOf } from './form/reports.js';
import type { Shape } from './form/shape.js';
import { whyUnusable } from './json/values.js';
import type { Path } from './json/values.js';
import type { JsonLimits } from './limits.js';
import type { Node } from './schema/node.js';

export interface JsonResult {
  readonly valid: boolean;
  readonly problems: readonly Problem[];
}

function unchecked(reason: string, path: Path = []): Finding[] {
  return [
    { location: 'json', paths: [path], fault: { code: 'json', params: { reason }, message: '{label} {reason}' } },
  ];
}

export function findingsIn(document: unknown, root: Node, limits: JsonLimits): readonly Finding[] {
  const unusable = whyUnusable(document, limits);
  if (unusable) return unchecked(unusable.reason, unusable.path);
  try {
    return new Judge().findings(root, document);
  } catch (thrown) {
    if (thrown instanceof TooDeep) return unchecked(thrown.reason);
    throw thrown;
  }
}

export function resultOf(findings: readonly Finding[], shape: Shape, wording: WordingOptions): JsonResult {
  const locale = wording.locale ?? 'en';
  const name = shape.annotation('title') ?? DOCUMENT;
  const labelAt = (path: Path): string => shape.labelAt(path, name);
  const problems = findings.map((finding): Problem => {
    const { location: rule, paths } = finding;
    const { code, message } = finding.fault;
    const params = { ...paramsOf(finding, labelAt) };
    return {
      rule,
      code,
      params,
      message: messageFor({ rule, code, params, message, label: labelAt(paths[0] ?? []) }, wording, locale),
      severity: 'error',
      paths: paths.filter((path) => path.length > 0).map(joinPath),
    };
  });
  return { valid: problems.length === 0, problems };
}
