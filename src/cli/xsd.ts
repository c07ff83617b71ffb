import { Collector } from '../tables/collector.js';
import { defaultTableLimits, pastLimit } from '../tables/limits.js';
import { excerpt } from '../tables/problem.js';
import { chunksOf, joinBytes } from '../tables/read/source.js';
import { fromXsd } from '../xsd/index.js';
import type { CheckFile } from './check.js';
import { requireAllFields } from './documents.js';
import type { SchemaFile } from './schema.js';

export async function xsdCheck({ bytes, uri, resolve }: SchemaFile): Promise<CheckFile> {
  // The size is limited below, where too large means unchecked and not invalid.
  const schema = await fromXsd(bytes, { uri, resolve, limits: { size: Infinity } });

  return async (source, options) => {
    requireAllFields(options);
    const limits = { ...defaultTableLimits, ...options.limits };
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of chunksOf(source, options.onProgress)) {
      size += chunk.length;
      if (size > limits.recordLength) throw pastLimit('The size of the document', 'recordLength', limits);
      chunks.push(chunk);
    }
    const collector = new Collector(options.name ?? '', options);
    const { problems } = schema.validate(joinBytes(chunks), { locale: options.locale });
    for (const { line, ...problem } of problems.toSorted((a, b) => a.line - b.line)) {
      const { value } = problem.params;
      const text = typeof value === 'string' ? excerpt(value) : '';
      collector.add(problem, {
        line,
        locate: (column) => ({ line, column, text: column === problem.paths[0] ? text : '' }),
      });
    }
    collector.count(1);
    return collector.finish();
  };
}
