const PARTS = ['Hex bolt', 'Wood screw', 'Coach bolt', 'Set screw', 'Eye bolt', 'Wall anchor', 'Threaded rod', 'Rivet'];
const FINISHES = ['zinc plated', 'stainless A2', 'stainless A4', 'galvanised', 'brass'];
const THREADS = [3, 4, 5, 6, 8, 10, 12, 14, 16, 20];
const UNITS = ['each', 'pack', 'box'] as const;

interface SampleRow {
  sku: string;
  product: string;
  unit: (typeof UNITS)[number];
  cost: number;
  price: number | null;
}

interface Sample {
  name: string;
  currency: 'EUR';
  validFrom: string;
  prices: SampleRow[];
}

/** Faults far down the list, by row number, for the page to find. */
const FAULTS: Readonly<Record<number, Partial<SampleRow>>> = {
  12: { price: 5.95 },
  7342: { sku: 'FX-04118' },
  9120: { price: null },
};

/** Made-up fasteners. */
export function samplePriceList(rows: number): Sample {
  const prices = Array.from({ length: rows }, (_, index): SampleRow => {
    const pick = <Item>(items: readonly Item[], every: number): Item =>
      items[Math.floor(index / every) % items.length] as Item;
    const thread = pick(THREADS, 125);
    const length = 10 + 5 * (Math.floor(index / 5) % 25);
    const cents = Math.round((thread + length / 10) * (3 + (index % 5)) * 0.4 * 9 ** (index % 3));
    return {
      sku: `FX-${String(index + 1).padStart(5, '0')}`,
      product: `${pick(PARTS, 1250)} M${thread} × ${length}, ${pick(FINISHES, 1)}`,
      unit: pick(UNITS, 1),
      cost: cents / 100,
      price: Math.ceil(cents * (1.3 + (index % 7) / 20)) / 100,
      ...FAULTS[index + 1],
    };
  });
  return { name: 'Fasteners, trade prices', currency: 'EUR', validFrom: '2027-01-01', prices };
}
