import type { Library } from '../rules/library.js';
import type { FormOptions } from './engine.js';

/** For a form on a document that a schema describes. */
export interface OpenOptions extends FormOptions {
  /** Rules of your own, to run beside the schema's. */
  readonly rules?: Library | undefined;
}
