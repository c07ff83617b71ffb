import { readFile, symlink } from 'node:fs/promises';
import path from 'node:path';
import ts from 'typescript';
import type { JsonTestResults } from 'vitest/reporters';
import { projectRoot, removeFolder, run, scratchFolder, writeFiles } from '../scratch.js';
import { withAssertions } from './assertions.js';
import { filesOf, isComponent, isScript, readMarkdown, scriptIn } from './markdown.js';

/** A page's named blocks, as files in a folder of their own. */
interface PageCode {
  page: string;
  folder: string;
  files: Map<string, string>;
  faults: string[];
}

/** Compiles and runs the named blocks of all these pages at once, and gives each page's faults. */
export async function codeFaults(pages: ReadonlyMap<string, string>): Promise<Map<string, string[]>> {
  const scratch = await scratchFolder('docs');
  const codes = Array.from(pages, ([page, text]): PageCode => {
    return { page, folder: path.join(scratch, page), files: filesOf(readMarkdown(text).namedBlocks), faults: [] };
  });
  try {
    await symlink(path.join(projectRoot, 'node_modules'), path.join(scratch, 'node_modules'), 'junction');
    await writeFiles(scratch, { 'package.json': '{ "type": "module" }' });
    for (const { folder, files } of codes) {
      const components = [...files].filter(([file]) => isComponent(file));
      await writeFiles(folder, Object.fromEntries(files));
      await writeFiles(folder, Object.fromEntries(components.map(([file, code]) => [scriptOf(file), scriptIn(code)])));
    }
    compile(scratch, codes);
    await execute(
      scratch,
      codes.filter(({ files }) => files.size > 0),
    );
  } finally {
    await removeFolder(scratch);
  }
  return new Map(codes.map(({ page, faults }) => [page, faults]));
}

/** The compiler cannot read a component, so it is given its script. The template is run, but its types are not checked. */
const scriptOf = (file: string): string => (isComponent(file) ? `${file}.script.ts` : file);

function compile(scratch: string, codes: PageCode[]): void {
  const scriptsOf = ({ folder, files }: PageCode): string[] =>
    [...files.keys()]
      .map(scriptOf)
      .filter(isScript)
      .map((file) => path.join(folder, file));
  const config = { extends: path.join(projectRoot, 'tsconfig.json'), include: [] };
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, scratch, {}, path.join(scratch, 'tsconfig.json'));
  const components = path.join(projectRoot, 'examples/shared/components.d.ts');
  const program = ts.createProgram([components, ...codes.flatMap(scriptsOf)], options);

  for (const code of codes) {
    for (const script of scriptsOf(code)) {
      const source = program.getSourceFile(script);
      if (!source) throw new Error(`The compiler did not read ${script}.`);
      for (const fault of [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]) {
        const { line } = source.getLineAndCharacterOfPosition(fault.start ?? 0);
        code.faults.push(`${code.page}:${line + 1}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`);
      }
    }
  }
}

/** Adds the assertions, and a test file that imports each module in the page's order. */
async function prepare({ folder, files, faults }: PageCode): Promise<void> {
  for (const [file, code] of files) {
    try {
      if (isScript(file)) await writeFiles(folder, { [file]: withAssertions(file, code) });
    } catch (error) {
      faults.push((error as Error).message);
    }
  }
  const modules = [...files.keys()].filter((file) => /(?<!\.test|\.d)\.(?:[jt]sx?|vue|svelte)$/.test(file));
  if (modules.length === 0) return;
  const lines = [
    `import { test } from 'vitest';`,
    `process.chdir(${JSON.stringify(folder)});`,
    ...modules.map((file) => `test(${JSON.stringify(file)}, () => import(${JSON.stringify(`./${file}`)}));`),
  ];
  await writeFiles(folder, { 'every-module.test.js': lines.join('\n') });
}

async function execute(scratch: string, codes: PageCode[]): Promise<void> {
  if (codes.length === 0) return;
  for (const code of codes) await prepare(code);

  const reportFile = path.join(scratch, 'report.json');
  const { status, stdout, stderr } = await run(scratch, process.execPath, [
    path.join(projectRoot, 'node_modules/vitest/vitest.mjs'),
    ...['run', '--root', scratch, '--config', path.join(projectRoot, 'test/docs/vitest.config.ts')],
    ...['--passWithNoTests', '--reporter=json', '--reporter=dot', `--outputFile.json=${reportFile}`],
  ]);
  const report = await readFile(reportFile, 'utf8').catch(() => undefined);
  const results = report === undefined ? [] : (JSON.parse(report) as JsonTestResults).testResults;
  const failedElsewhere = status !== 0 && results.every((result) => result.status !== 'failed');
  if (failedElsewhere || stderr.includes('Unhandled Errors')) {
    throw new Error(`The docs' code failed outside any test:\n${stdout}${stderr}`);
  }

  for (const { folder, faults } of codes) {
    for (const result of results.filter(({ name }) => path.resolve(name).startsWith(folder + path.sep))) {
      const messages = [result.message, ...result.assertionResults.flatMap((test) => test.failureMessages ?? [])];
      const brief = (message: string): string =>
        message.replace(/\n +at .*(?:node_modules|node:).*/g, '').replaceAll(scratch + path.sep, '');
      faults.push(...new Set(messages.filter(Boolean).map(brief)));
    }
  }
}
