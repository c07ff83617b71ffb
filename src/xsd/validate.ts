import { checkDocument } from './check/document.js';
import { fault } from './check/faults.js';
import { lineOf, pathOf, type Finding } from './check/place.js';
import type { Components } from './schema/components.js';
import { XmlError, type XmlLimits } from './xml/limits.js';
import { readXml, type XmlSource } from './xml/read.js';

export interface XmlProblem {
  readonly rule: string;
  readonly code: string;
  readonly params: Record<string, unknown>;
  readonly message: string;
  readonly severity: 'error' | 'warning';
  readonly paths: readonly string[];
  readonly line: number;
}

export interface XmlResult {
  readonly valid: boolean;
  readonly problems: readonly XmlProblem[];
}

function problemOf({ code, params, message, places }: Finding, line = 1): XmlProblem {
  const [first] = places;
  const paths = [...new Set(places.map(pathOf))].filter((path) => path !== '');
  return { rule: code, code, params, message, severity: 'error', paths, line: (first && lineOf(first)) ?? line };
}

export function validateXml(source: XmlSource, schema: Components, limits: XmlLimits): XmlResult {
  try {
    const problems = checkDocument(readXml(source, limits), schema).map((finding) => problemOf(finding));
    return { valid: problems.length === 0, problems: problems.sort((a, b) => a.line - b.line) };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return {
      valid: false,
      problems: [problemOf({ ...fault('xml', { reason: error.reason }), places: [] }, error.line)],
    };
  }
}
