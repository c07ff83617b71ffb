import { access } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { WordingOptions } from '../locale/messages.js';
import { isRecord, type Plain } from '../model/data.js';
import { typed } from '../model/definition.js';
import { referenceOf } from '../model/entity.js';
import type { AnyEntity } from '../model/types.js';
import { library } from '../rules/library.js';
import { messageOf } from '../tables/errors.js';
import { checkTable } from '../tables/index.js';
import { printable } from './report/text.js';
import type { Contexts } from '../validator/api.js';
import type { CheckFile } from './check.js';
import { reasonOf } from './inputs.js';

export async function loadRules(path: string, entityName: string | undefined): Promise<CheckFile> {
  const exported = await importModule(path);
  const entity = entityIn(exported, path, entityName);
  const rules = library(exported);
  const context = await contextIn(exported, path);
  const { languages, messages, translate }: WordingOptions = typed(exported);
  const onError = firstFewErrors();
  return (source, options) =>
    checkTable(source, rules, entity, { ...options, context, languages, messages, translate, onError });
}

async function importModule(path: string): Promise<Plain> {
  try {
    await access(path);
    if (/\.[cm]?tsx?$/i.test(path)) await allowTypeScript();
    const exported = (await import(pathToFileURL(resolve(path)).href)) as Plain;
    // In a CommonJS project, a module's exports arrive under `default`.
    const { default: inner } = exported;
    return isRecord(inner) && !referenceOf(inner) ? { ...inner, ...exported } : exported;
  } catch (cause) {
    throw new Error(`${path} could not be loaded. ${reasonOf(cause)}`, { cause });
  }
}

async function allowTypeScript(): Promise<void> {
  // Run from its sources, the command is under a loader already, and a second one would cost a thread.
  if (import.meta.url.endsWith('.ts')) return;
  // The module will import Fieldwise. Loaded after this, each of its files would make a trip to the loader's thread.
  await import('../index.js');
  (await import('tsx/cjs/api')).register();
  (await import('tsx/esm/api')).register();
}

/** By the name that it is exported under, or else by its own. */
function entityIn(exported: Plain, path: string, name: string | undefined): AnyEntity {
  const entities = Object.entries(exported).filter(([, value]) => referenceOf(value)?.steps.length === 0);
  const found =
    entities.find(([key]) => key === name) ??
    entities.find(([, value]) =>
      name === undefined ? entities.length === 1 : referenceOf(value)?.entity.name === name,
    );
  if (found) return typed(found[1]);
  const names = entities.map(([key]) => key).join(', ');
  if (names === '') throw new Error(`${path} exports no entity. Export the one that describes a row.`);
  const fault = name === undefined ? 'Say which entity describes a row' : `${path} exports no entity called ${name}`;
  throw new Error(`${fault}. Give --entity with one of: ${names}.`);
}

async function contextIn({ context = [] }: Plain, path: string): Promise<Contexts> {
  const given: unknown = await (typeof context === 'function' ? typed<() => unknown>(context)() : context);
  const pairs: unknown = given instanceof Map ? [...given] : given;
  if (Array.isArray(pairs) && pairs.every((pair) => Array.isArray(pair) && pair.length === 2)) return typed(pairs);
  throw new Error(`The export "context" of ${path} must be [[token, value], ...], or a function that gives that.`);
}

/** A rule that throws may do so on every row. Each row gets its problem, but the cause is printed once. */
function firstFewErrors(): (thrown: unknown) => void {
  const seen = new Set<string>();
  return (thrown) => {
    const message = messageOf(thrown);
    if (seen.size >= 5 || seen.has(message)) return;
    seen.add(message);
    const frame = thrown instanceof Error ? (/^\s+(at .*)/m.exec(thrown.stack ?? '')?.[1] ?? '') : '';
    process.stderr.write(`fieldwise: a rule failed: ${printable(`${message} ${frame}`.trim())}\n`);
  };
}
