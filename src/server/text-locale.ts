import type { Definition } from '../model/definition.js';
import { joinPath } from '../model/path.js';
import type { Target } from '../model/types.js';
import { columnPath } from '../plan/place.js';
import { Plan } from '../plan/plan.js';
import { library } from '../rules/library.js';
import { placesFor } from '../validator/coverage.js';
import type { TextLocale } from './convert.js';

/** Text is in the page's locale, except in native number controls, whose notation is English's. */
export function textLocales(
  root: Definition,
  native: readonly (Target | string)[] = [],
): (locale: string) => TextLocale {
  if (native.length === 0) return (locale) => () => locale;
  const plan = new Plan(root, library());
  const columns = native.flatMap((field) => placesFor(plan, plan.root, field)).map(columnPath);
  const isNative = (path: string): boolean => columns.some((each) => !each || `${path}.`.startsWith(`${each}.`));
  return (locale) => (column) => (isNative(joinPath(column)) ? NATIVE : locale);
}

/** A locale of its own, so that writing can tell it from a page that is in English. */
export const NATIVE = 'en-x-native';
