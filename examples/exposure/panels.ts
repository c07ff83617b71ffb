import { causesOf } from './oed/model.js';
import type { FieldSpecification } from './oed/specification.js';

export interface Panel {
  title: string;
  fields: FieldSpecification[];
}

/** A field goes on the first panel whose pattern fits its name. What is left describes the building. */
const patterns = {
  Identity: /^(Port|Acc|Loc)Number$|^Loc(Name|Group|UserDef|Inception|Expiry)|^(Is[A-Z]|Flexi|Correlation|OED)|Tag$/,
  Address: /^(Country|Street|Postal|City|Area|Geo|Address|Latitude|Longitude)/,
  Building: undefined,
  Values: /TIV$|Currency$|Premium$|^(LocPerilsCovered|BIPOI|LocTax|LocBrokerage|NonCat|RateOf|Payroll)/,
  Deductibles: /^Loc(Min|Max)?Ded|^(LocPeril|BIWaitingPeriod)$/,
  Limits: /^Loc(Limit|Participation)|^PayoutBasis$/,
};

export function panelsOf(specification: readonly FieldSpecification[]): Panel[] {
  const titleOf = (name: string): string =>
    Object.entries(patterns).find(([, pattern]) => pattern?.test(name))?.[0] ?? 'Building';
  return Object.keys(patterns)
    .map((title) => ({ title, fields: specification.filter(({ name }) => titleOf(name) === title) }))
    .filter(({ fields }) => fields.length > 0);
}

/**
 * The fields that can be at fault somewhere in a file with these columns. Only they are included for every location,
 * so a long file with few columns does not pay for the rest of the specification.
 */
export function fieldsAtStake(specification: readonly FieldSpecification[], columns: readonly string[]): Set<string> {
  const inFile = ({ name }: FieldSpecification): boolean => columns.includes(name);
  const atStake = specification.filter(
    (field) => field.required || inFile(field) || causesOf(field, specification).some(inFile),
  );
  return new Set(atStake.map(({ name }) => name));
}
