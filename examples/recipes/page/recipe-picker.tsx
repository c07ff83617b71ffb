import { validator } from 'fieldwise';
import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { Recipe } from '../model.js';
import type { EditorProps } from './editor.js';

export function RecipePicker({ workspace, state, onOpen }: EditorProps & { onOpen: () => void }): ReactElement {
  const { book, plant, open } = state;
  const outdated = useMemo(() => {
    const recipes = validator(plant.rules, Recipe);
    const older = book.recipes.filter(({ schema }) => schema !== book.schemas[0].id);
    return new Set(older.filter(({ recipe }) => !recipes.validate(recipe).valid));
  }, [book, plant]);
  const isStored = book.recipes.some(({ id }) => id === open.id);

  const leaveFor = (id?: string): void => {
    if (workspace.form.dirty && !confirm('Discard the unsaved changes?')) return;
    workspace.open(book.recipes.find((saved) => saved.id === id));
    onOpen();
  };
  const remove = (): void => {
    if (confirm('Delete this recipe for good?')) void workspace.remove();
  };
  return (
    <div className="picker">
      <div className="field">
        <label htmlFor="recipe">Open recipe</label>
        <select id="recipe" value={open.id} onChange={(event) => leaveFor(event.currentTarget.value)}>
          {book.recipes.map((saved) => (
            <option key={saved.id} value={saved.id}>
              {saved.recipe.name}
              {outdated.has(saved) && ' (breaks the schema)'}
            </option>
          ))}
          {!isStored && <option value={open.id}>Not saved yet</option>}
        </select>
      </div>
      <div className="row">
        <button type="button" className="small" onClick={() => leaveFor()}>
          New recipe
        </button>
        <button type="button" className="small quiet" disabled={!isStored} onClick={remove}>
          Delete recipe
        </button>
      </div>
    </div>
  );
}
