// The same model for the command line. OED_SPEC names a folder with another specification than the sample.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildModel } from './oed/model.js';
import { readSpecification } from './oed/specification.js';

const folder = process.env.OED_SPEC ?? fileURLToPath(new URL('./sample/spec', import.meta.url));

export const { Location, rules } = buildModel(await readSpecification((file) => readFile(join(folder, file))));
