export interface Block {
  /** From `file=NAME` in the info string. */
  file: string;
  /** The line of the page, from 0, on which the code starts. */
  line: number;
  code: string;
}

export interface Markdown {
  namedBlocks: Block[];
  /** Everything outside fenced blocks. */
  prose: string;
}

export function readMarkdown(text: string): Markdown {
  const namedBlocks: Block[] = [];
  const source = text.replaceAll('\r\n', '\n');
  const fenced = /^( *)(`{3,}|~{3,})([^`\n]*)\n([\s\S]*?)^ *\2[`~]* *$/gm;
  const prose = source.replace(fenced, (_all, indent: string, _fence, info: string, code: string, offset: number) => {
    const file = /(?:^|\s)file=(\S+)/.exec(info)?.[1];
    const line = source.slice(0, offset).split('\n').length;
    if (file) namedBlocks.push({ file, line, code: code.replace(new RegExp(`^${indent}`, 'gm'), '') });
    return '';
  });
  return { namedBlocks, prose };
}

export const isScript = (file: string): boolean => /\.[jt]sx?$/.test(file);

export const isComponent = (file: string): boolean => /\.(?:vue|svelte)$/.test(file);

/** A component's script as a module, on the lines that it has in the component. */
export function scriptIn(component: string): string {
  const [, before = '', script = ''] = /^([\s\S]*?<script\b[^>]*>)([\s\S]*?)<\/script>/.exec(component) ?? [];
  return `${before.replace(/[^\n]/g, '')}${script}\nexport {};`;
}

/** The files that blocks make. Blocks with one name are joined, and code keeps the line numbers of its page. */
export function filesOf(blocks: readonly Block[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const { file, line, code } of blocks) {
    const before = files.get(file) ?? '';
    const padding = isScript(file) || isComponent(file) ? '\n'.repeat(line + 1 - before.split('\n').length) : '';
    files.set(file, before + padding + code);
  }
  return files;
}
