export type PluralForms = Readonly<Partial<Record<Intl.LDMLPluralRule, string>>> & { readonly other: string };

/** A message that depends on the param `limit`, by the plural rules of the language that it is written in. */
export function plural(language: string, forms: PluralForms): (params: Readonly<Record<string, unknown>>) => string {
  let rules: Intl.PluralRules | undefined;
  return (params) => forms[(rules ??= new Intl.PluralRules(language)).select(Number(params.limit))] ?? forms.other;
}
