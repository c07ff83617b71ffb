/** A path's names, once `.` and `..` are worked out. This needs no disk, so it runs on the editor page too. */
export function namesOf(path: string): string[] {
  const names: string[] = /^[\\/]/.test(path) ? ['/'] : [];
  for (const name of path.split(/[\\/]/)) {
    const last = names.at(-1);
    if (name === '..' && last !== undefined && last !== '..') {
      if (last !== '/') names.pop();
    } else if (name !== '' && name !== '.') {
      names.push(name);
    }
  }
  return names;
}

/** Whether the way that they are written already shows that `inner` is `outer` or lies beneath it. */
export function writtenInside(outer: string, inner: string): boolean {
  const [outerNames, innerNames] = [namesOf(outer), namesOf(inner)];
  const next = innerNames[outerNames.length] ?? '';
  return outerNames.every((name, index) => name === innerNames[index]) && !/^(\.\.|\/|[a-z]:)$/i.test(next);
}
