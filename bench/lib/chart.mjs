import { nameOf, number } from './targets.mjs';

const [LEFT, WIDTH, BAR, GAP, TOP] = [130, 520, 13, 12, 64];
const SERIES = [
  { key: 'editUs', label: 'the form stays valid', colour: '#2456c9' },
  { key: 'flipUs', label: 'an error comes or goes', colour: '#c2570c' },
];

/** One edit in the 1,000-field form, on a logarithmic scale. */
export function drawChart(results) {
  const contenders = results
    .filter(({ workload, size, flipUs }) => workload === 'form' && size === 1000 && flipUs)
    .sort((one, other) => one.editUs - other.editUs);
  const times = contenders.flatMap(({ editUs, flipUs }) => [editUs, flipUs]);
  const [low, high] = [Math.floor(Math.log10(Math.min(...times))), Math.ceil(Math.log10(Math.max(...times)))];
  const x = (time) => Math.round(LEFT + (WIDTH * (Math.log10(time) - low)) / (high - low));
  const bottom = TOP + contenders.length * (2 * BAR + GAP);
  const text = (left, top, words, more = '') => `<text x="${left}" y="${top}" ${more}>${words}</text>`;

  const grid = Array.from({ length: high - low + 1 }, (_, step) => 10 ** (low + step)).map(
    (time) =>
      `<path d="M${x(time)} ${TOP - 6}V${bottom}" stroke="#dde1e8"/>${text(x(time), bottom + 16, `${number(time)} µs`, 'text-anchor="middle"')}`,
  );
  const legend = SERIES.map(
    ({ label, colour }, index) =>
      `<rect x="${LEFT + index * 170}" y="34" width="11" height="11" fill="${colour}"/>${text(LEFT + 16 + index * 170, 44, label)}`,
  );
  const bars = contenders.flatMap((result, row) => {
    const top = TOP + row * (2 * BAR + GAP);
    const name = text(
      LEFT - 8,
      top + BAR + 4,
      nameOf(result.peer),
      `text-anchor="end" font-weight="${result.peer === 'fieldwise' ? 700 : 400}"`,
    );
    const bar = ({ key, colour }, index) =>
      `<rect x="${LEFT}" y="${top + index * BAR}" width="${x(result[key]) - LEFT}" height="${BAR - 1}" fill="${colour}"/>` +
      text(x(result[key]) + 5, top + index * BAR + 10, number(result[key]), 'font-size="11"');
    return [name, ...SERIES.map(bar)];
  });
  const title = 'One edit in a form of 1,000 fields (logarithmic; shorter is faster)';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 ${bottom + 28}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#1c2330">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(LEFT, 22, title, 'font-size="14" font-weight="600"'),
    ...legend,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
