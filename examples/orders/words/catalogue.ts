/** By English text. The translations are model-translated. */
export type Catalogue = Record<string, readonly [da: string, de: string, fr: string, es: string, ja: string]>;
