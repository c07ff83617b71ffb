import path from 'node:path';
import { entity, library, list, text, validator, type Valid } from 'fieldwise';
import { oneLine } from '../run.js';

const name = text({ ...oneLine, required: true });
const Manifest = entity('Manifest', {
  name,
  description: text({ required: true }),
  peril: name,
  regions: list(name, { minItems: 1 }),
});

export type Manifest = Valid<typeof Manifest> & { id: string };

/** What each plug-in folder says of its model. No plug-in's code is loaded for it. */
export function readManifests(): Manifest[] {
  const files = import.meta.glob<unknown>('../models/*/model.json', { eager: true, import: 'default' });
  const manifests = validator(library(), Manifest);
  return Object.entries(files).map(([file, data]) => {
    const id = path.basename(path.dirname(file));
    const { valid, value, problems } = manifests.validate(data);
    if (!valid) throw new Error(`models/${id}/model.json: ${problems.map(({ message }) => message).join('; ')}.`);
    return { ...value, id };
  });
}
