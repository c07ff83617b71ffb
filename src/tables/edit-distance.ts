/** How many letters must be added, dropped, changed, or swapped with their neighbour, to make one word the other. */
export function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  const at = (row: number[], index: number): number => row[index] ?? Infinity;
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? at(before, j - 1) + 1 : Infinity;
      row.push(Math.min(at(row, j) + 1, at(above, j + 1) + 1, at(above, j) + Number(a[i] !== b[j]), swap));
    }
    [before, above] = [above, row];
  }
  return at(above, b.length);
}
