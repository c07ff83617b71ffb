import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('..', import.meta.url));

export async function scratchFolder(purpose: string): Promise<string> {
  return realpath(await mkdtemp(path.join(tmpdir(), `fieldwise-${purpose}-`)));
}

export function removeFolder(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 });
}

export async function writeFiles(folder: string, files: Record<string, string>): Promise<void> {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    if (!file.startsWith(folder + path.sep)) throw new Error(`${name} is outside its folder.`);
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(file, text);
  }
}

/**
 * The environment of a user's terminal: without what npm, git hooks and the test runner add for this project, and
 * without DATABASE_URL, since an example that a test starts must not write to somebody's real database.
 */
export const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(?:VITEST|NODE_(?:ENV|PATH)$|INIT_CWD$|DATABASE_URL$|GIT_(?:DIR|INDEX_FILE|WORK_TREE)$|npm_(?:package|lifecycle)_|npm_config_local_prefix$)/.test(
        name,
      ),
  ),
);

export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

export function run(cwd: string, command: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<Outcome> {
  const shell = process.platform === 'win32' && (command === 'npm' || command === 'npx');
  const options = { cwd, shell, env: { ...userEnvironment, ...env }, maxBuffer: 1 << 26, timeout: 900_000 };
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      const status = error ? error.code : 0;
      if (typeof status === 'number') resolve({ status, stdout, stderr });
      else reject(error);
    });
  });
}

/** Runs a command that has to succeed, and gives its stdout. */
export async function output(cwd: string, command: string, args: string[]): Promise<string> {
  const { status, stdout, stderr } = await run(cwd, command, args);
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} ended with status ${status}:\n${stdout}${stderr}`);
  return stdout;
}
