import { get } from '../../model/data.js';
import { SchemaError } from '../../model/schema-error.js';
import { isObject } from '../json/values.js';
import { MAX_CHAIN } from '../limits.js';
import { formatFor, loadFormats, never } from './assertions.js';
import { activeKeywords, standardDialect } from './dialect.js';
import type { JsonSchemaDraft } from './dialect.js';
import { absolute, withoutFragment } from './files.js';
import { keywordsOf, unevaluatedOf } from './keywords.js';
import type { Surroundings } from './keywords.js';
import { inPlace } from './node.js';
import type { Keyword, Node } from './node.js';
import { pointerTo, Registry } from './registry.js';
import type { RegistryOptions, Site } from './registry.js';

export interface CompileOptions extends RegistryOptions {
  readonly uri: string;
  readonly draft: JsonSchemaDraft;
  readonly formats: boolean | undefined;
}

export interface Compiled {
  readonly root: Node;
  /** The first file's `$defs`. */
  readonly definitions: ReadonlyMap<string, Node>;
}

/** Where each `$dynamicAnchor` leads: the outermost resource that has been entered wins. */
type DynamicScope = ReadonlyMap<string, Site>;

export async function compile(source: unknown, options: CompileOptions): Promise<Compiled> {
  const registry = new Registry(options);
  const nodes: Node[] = [];
  const made = new Map<string, Node>();
  const waiting: [Node, Site, DynamicScope][] = [];

  function create(location: string, keywords: Keyword[], written = {}): Node {
    const { subschemas } = options.limits;
    const node = { id: nodes.length, location, source: written, keywords };
    if (nodes.push(node) > subschemas) throw new SchemaError(`The schema has more than ${subschemas} subschemas.`);
    return node;
  }

  // A schema gets a node for each dynamic scope that it is met in, so `$dynamicRef` is settled here, once.
  function nodeAt(site: Site, outer: DynamicScope): Node {
    const { json, location, resource } = site;
    const scope = resource.dynamicAnchors.size > 0 ? new Map([...resource.dynamicAnchors, ...outer]) : outer;
    const key = [location, ...[...scope.values()].map((anchor) => anchor.location).sort()].join('\n');
    let node = made.get(key);
    if (node) return node;
    const written = isObject(json) ? activeKeywords(json, resource.dialect, location) : {};
    made.set(key, (node = create(location, json === false ? [never(location)] : [], written)));
    waiting.push([node, site, scope]);
    return node;
  }

  async function fill({ source: schema, keywords, location }: Node, site: Site, scope: DynamicScope): Promise<void> {
    for (const name of ['$ref', '$dynamicRef']) {
      const reference = schema[name];
      if (typeof reference !== 'string') continue;
      let target = await registry.find(reference, site);
      const anchor = reference.split('#')[1];
      if (name === '$dynamicRef' && anchor && get(target.json, '$dynamicAnchor') === anchor)
        target = scope.get(anchor) ?? target;
      keywords.push({ is: 'all', location: pointerTo(location, name), nodes: [nodeAt(target, scope)] });
    }
    const around: Surroundings = {
      location,
      beneath: (...keys) => nodeAt(registry.beneath(site, ...keys), scope),
      implicit: create,
    };
    for (const keyword of keywordsOf(schema, around)) keywords.push(keyword);
    const { assertsFormats, draft } = site.resource.dialect;
    if (typeof schema.format === 'string' && (options.formats ?? assertsFormats)) {
      const strict = options.formats ?? draft !== 'draft-07';
      const format = formatFor(schema.format, pointerTo(location, 'format'), await loadFormats(), strict);
      if (format) keywords.push(format);
    }
    keywords.push(...unevaluatedOf(schema, around, [...keywords]));
  }

  const file = await registry.add(source, withoutFragment(absolute(options.uri)), '', standardDialect(options.draft));
  const root = nodeAt(file, new Map());
  const definitions = new Map<string, Node>();
  for (const holder of ['definitions', '$defs']) {
    for (const name of Object.keys(get(file.json, holder) ?? {}))
      definitions.set(name, nodeAt(registry.beneath(file, holder, name), file.resource.dynamicAnchors));
  }
  for (const next of waiting) await fill(...next);
  refuseLoops(nodes);
  return { root, definitions };
}

/** A schema that leads back to itself without stepping into the value has no verdict. */
function refuseLoops(nodes: readonly Node[]): void {
  const heights = new Map<Node, number>();
  const above = new Set<Node>();
  const heightOf = (node: Node): number => {
    if (above.has(node)) throw new SchemaError(`${node.location} refers to itself without end.`);
    let height = heights.get(node) ?? 0;
    if (!heights.has(node) && above.size <= MAX_CHAIN) {
      above.add(node);
      for (const next of node.keywords.flatMap(inPlace)) height = Math.max(height, heightOf(next) + 1);
      above.delete(node);
      heights.set(node, height);
    }
    if (above.size + height > MAX_CHAIN)
      throw new SchemaError(`More than ${MAX_CHAIN} schemas apply one another to the same value at ${node.location}.`);
    return height;
  };
  nodes.forEach(heightOf);
}
