/** One measured result of a conformance suite. */
export interface Figure {
  name: string;
  right: number;
  total: number;
  /** The run fails if `right` falls below this. */
  floor: number;
  /** The cases that were not right, one line each. */
  misses?: string[];
}

/** What a `NAME.suite.ts` exports. `dir` is the folder of outside data. */
export interface Suite {
  run(dir: string): Promise<Figure[]>;
}
