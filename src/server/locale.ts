/** Browsers send a handful. */
const MAX_RANGES = 32;

/**
 * The locale that an `Accept-Language` header picks among those on offer, or the first of them. A region is kept
 * (`de-CH` when `de` is on offer), since it decides how numbers and dates are written.
 */
export function preferredLocale(acceptLanguage: string | null | undefined, offered: readonly string[]): string {
  const ranges = (acceptLanguage ?? '').split(',', MAX_RANGES).flatMap(rangeIn);
  const refused = ranges.filter(({ weight }) => weight === 0);
  const open = offered.filter((tag) => !refused.some((range) => covers(range.tag, tag)));
  for (const { tag, weight } of ranges.sort((one, other) => other.weight - one.weight)) {
    if (weight === 0) break;
    const language = tag.replace(/-.*/, '');
    const found =
      open.find((each) => covers(tag, each)) ??
      (open.some((each) => covers(each, tag)) ? tag : open.find((each) => covers(language, each)));
    if (found) return found;
  }
  return open[0] ?? offered[0] ?? 'en';
}

function covers(wide: string, narrow: string): boolean {
  return `${narrow}-`.toLowerCase().startsWith(`${wide}-`.toLowerCase());
}

function rangeIn(text: string): { tag: string; weight: number }[] {
  const [name = '', quality = 'q=1'] = text.split(';').map((part) => part.trim());
  const weight = Number(/^q=([\d.]+)$/i.exec(quality)?.[1]);
  try {
    // Variants and extensions are dropped: a sender must not pick the calendar or the digits.
    const { language, script, region } = new Intl.Locale(name.replaceAll('_', '-'));
    return weight >= 0 ? [{ tag: [language, script, region].filter(Boolean).join('-'), weight }] : [];
  } catch {
    return [];
  }
}
