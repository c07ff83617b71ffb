export { focusField, focusProblem } from '../controls/focus.js';
export { submitAndFocus } from '../controls/form-element.js';
export type { FormElementOptions, SubmitAndFocusOptions } from '../controls/form-element.js';
export type { Reveal } from '../controls/page.js';
export { bindForm } from './bind-form.js';
