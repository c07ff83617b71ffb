import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fromXsd, type XsdSchema } from 'fieldwise/xsd';
import type { Figure } from './figure.js';
import { asForm } from './xsd-forms.js';

/** Each example, its schema, and xmllint's verdict. */
const EXAMPLES = [
  ['INV-20121210175555-0001L0001_01', 'Material', true],
  ['LOT-20121210170718-0001L0001', 'Material', true],
  ['MAT-20121210170256-CRBN0001', 'Material', true],
  ['PRO-20121210181416-27942', 'ProductionSchedule', true],
  ['PES-20121229115825-53107', 'ProductionPerformance', false],
] as const;

async function load(uri: string, read = new Set<string>()): Promise<XsdSchema> {
  const resolve = (path: string): Promise<Uint8Array> => {
    read.add(path);
    return readFile(path);
  };
  return fromXsd(await resolve(uri), { uri, resolve });
}

function figure(name: string, checks: [name: string, right: boolean][], floor: number): Figure {
  const misses = checks.flatMap(([check, right]) => (right ? [] : check));
  return { name, right: checks.length - misses.length, total: checks.length, floor, misses };
}

/** Writes a recipe in a new form, breaks it and mends it. */
function edit(schema: XsdSchema): [string, boolean][] {
  const form = schema.open();
  form.include(schema.root);
  const recipe = form.list('MasterRecipe');
  recipe.add();
  const agrees = (valid: boolean): boolean =>
    form.valid === valid && schema.validate(schema.write(form)).valid === valid;
  const lacksId = agrees(false);
  form.field('MasterRecipe.0.ID.#text').input('Syrup');
  const mended = agrees(true);
  form.field('MasterRecipe.0.VersionDate.#text').input('yesterday');
  return [
    ['a recipe without an ID is invalid', lacksId],
    ['with one it is valid', mended],
    ['a wrong date is invalid', agrees(false)],
  ];
}

export async function run(dir: string): Promise<Figure[]> {
  const files = new Set<string>();
  const batch = await load(join(dir, 'b2mml/schema/BatchML-BatchInformation.xsd'), files);
  const verdicts: [string, boolean][] = [];
  const forms: [string, boolean][] = [];
  for (const [example, name, valid] of EXAMPLES) {
    const schema = await load(join(dir, `b2mml/schema-v0401/B2MML-V0401-${name}.xsd`));
    const xml = await readFile(join(dir, `b2mml/examples/v0401/${example}.xml`), 'utf8');
    const form = asForm(schema, xml, valid);
    verdicts.push([example, schema.validate(xml).valid === valid]);
    forms.push([example, form?.sameVerdict === true && form.sameText]);
  }
  return [
    { name: 'b2mml: files that BatchML-BatchInformation.xsd loads', right: files.size, total: 34, floor: 34 },
    figure('b2mml: a batch recipe edited as a form', edit(batch), 3),
    figure('b2mml: examples with the verdict of xmllint', verdicts, 5),
    figure('b2mml: examples as forms, same verdict and same text', forms, 5),
  ];
}
