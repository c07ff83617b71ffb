// Compiles the tests and the instrumented sources once, so that each mutant only has to evaluate them.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { build } from 'esbuild';

/** Stryker's probes record coverage whenever they are passed, which costs far more than the code around them. */
const quickProbes = {
  name: 'quick probes',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      loader: 'ts',
      contents: (await readFile(path, 'utf8'))
        .replace(/stryMutAct_9fa48\("(\d+)"\)/g, '($mutant === $1 && $probes.hit())')
        .replace(/stryCov_9fa48\(("[\d",\s]+)\)/g, (_, ids) => `$probes.pass("${ids.match(/\d+/g).join()}")`),
    }));
  },
};

/** A function cannot hold `import` statements, and the packages are better loaded once. */
function withoutImports(code) {
  return code
    .replace(/^import \* as (\S+) from (".+");$/gm, 'const $1 = $packages[$2];')
    .replace(/^import ([\w$]+)(?:, \{([^}]*)\})? from (".+");$/gm, 'import { default as $1, $2 } from $3;')
    .replace(/^import (\{[^}]*\}) from (".+");$/gm, (_, names, from) => {
      return `const ${names.replaceAll(' as ', ': ')} = $packages[${from}];`;
    })
    .replace(/\bimport\((".+?")\)/g, 'Promise.resolve($packages[$1])');
}

/** Returns a function that evaluates one test file and fresh copies of the project's modules that it imports. */
export async function bundle(testFiles) {
  const loaders = testFiles.map((file) => `${JSON.stringify(file)}: () => import(${JSON.stringify(`./${file}`)})`);
  // Vitest keeps each spy for good, and with it a copy of every module, unless its register is evaluated afresh too.
  const entry = `
    import { vi } from 'vitest';
    import { fn } from ${JSON.stringify(fileURLToPath(import.meta.resolve('@vitest/spy')))};
    vi.fn = fn;
    await { ${loaders.join()} }[$file]();`;
  const { outputFiles, metafile } = await build({
    stdin: { contents: entry, resolveDir: process.cwd() },
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    ignoreAnnotations: true,
    plugins: [quickProbes],
    metafile: true,
    write: false,
  });

  const packages = {};
  for (const { path } of Object.values(metafile.outputs)[0].imports) packages[path] ??= await import(path);

  const evaluate = runInThisContext(`'use strict';
    async ($file, $mutant, $probes, $packages, setTimeout) => { ${withoutImports(outputFiles[0].text)} }`);
  return (file, probes, setTimeout) => evaluate(file, probes.mutant, probes, packages, setTimeout);
}
