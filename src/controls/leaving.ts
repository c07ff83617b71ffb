import type { FieldHandle } from '../form/api.js';

/** The fields that were left by the press that is still going on. */
let leftByPress: FieldHandle[] | undefined;

function press({ target }: Event): void {
  lift();
  // A select's own menu swallows the end of the press.
  if (!(target instanceof HTMLSelectElement)) leftByPress = [];
}

function lift(): void {
  const fields = leftByPress;
  leftByPress = undefined;
  for (const field of fields ?? []) field.blur();
}

/** Adding the same listeners again does nothing. */
export function watchPresses(): void {
  addEventListener('mousedown', press, true);
  for (const type of ['mouseup', 'dragend', 'contextmenu', 'keydown']) addEventListener(type, lift, true);
}

/** Leaves a field. During a press it waits, since a new message would move the button from under the pointer. */
export function leave(field: FieldHandle): void {
  if (leftByPress) leftByPress.push(field);
  else field.blur();
}
