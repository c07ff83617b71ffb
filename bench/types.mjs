// node types.mjs PEER      Type-checks a model of 1,000 fields with 500 cross-field rules. PEER is fieldwise or zod.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { finish, median, now, sig } from './lib/util.mjs';

const peer = process.argv[2];
const pathTo = (file) => fileURLToPath(new URL(file, import.meta.url));
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

// Each ends on a mistake that the compiler must catch, so that a model which fell to `any` cannot pass.
const sources = {
  fieldwise: `import { createForm, entity, integer, library, rule, text } from '../../dist/index.js';
    export const Model = entity('Model', { ${lines(500, (i) => `t${i}: text({ required: true, maxLength: 20 }), n${i}: integer({ min: 0 }),`)} });
    ${lines(500, (i) => `export const r${i} = rule([Model.t${i}, Model.n${i}], (t, n) => (t !== null && t.length === n ? 'must differ' : undefined));`)}
    export const value: number | null = createForm(library({ r0 }), Model).value.n499;
    // @ts-expect-error not a number
    export const wrong: number | null = createForm(library({ r0 }), Model).field(Model.t499).value;`,
  zod: `import * as z from 'zod';
    export const Model = z.object({ ${lines(500, (i) => `t${i}: z.string().min(1).max(20), n${i}: z.int().min(0).nullable(),`)} });
    ${lines(500, (i) => `export const r${i} = Model.refine((v) => v.t${i}.length !== v.n${i}, 'must differ');`)}
    export const value: number | null = Model.parse({}).n499;
    // @ts-expect-error not a number
    export const wrong: number | null = Model.parse({}).t499;`,
};

mkdirSync(pathTo('dist'), { recursive: true });
writeFileSync(pathTo(`dist/${peer}-model.ts`), sources[peer]);
const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: 'nodenext',
  target: 'es2023',
  types: [],
};
writeFileSync(pathTo(`dist/${peer}.json`), JSON.stringify({ compilerOptions, files: [`${peer}-model.ts`] }));

const samples = Array.from({ length: 3 }, () => {
  const start = now();
  const command = [
    pathTo('../node_modules/typescript/bin/tsc'),
    '-p',
    pathTo(`dist/${peer}.json`),
    '--extendedDiagnostics',
  ];
  const { status, stdout } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  assert.equal(status, 0, stdout);
  return [(now() - start) / 1000, Number(/Check time:\s*([\d.]+)/.exec(stdout)[1])];
});
const [totalS, checkS] = [0, 1].map((index) => sig(median(samples.map((sample) => sample[index]))));
finish({ workload: 'types', peer, totalS, checkS, verified: true });
