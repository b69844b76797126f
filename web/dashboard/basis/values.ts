import type { BasisInput, BasisInputs } from '../../generated/operations';
import type { Values } from '../data/address';
import { readList, readNumber, TypingError, type Unit, writeNumber } from '../data/typed';

// A form holds only what has been changed, as text. So a patch leaves alone whatever the form cannot show.

/** The numbers of a basis, by their paths in `BasisInput`. */
export const NUMBERS = {
  interestRate: { label: 'Interest rate', unit: '%' },
  'rating.rateMultiplier': { label: 'Mortality level', unit: '%' },
  'rating.ageShift': { label: 'Age shift', unit: 'whole' },
  'rating.forceMultiplier': { label: 'Multiple of μ', unit: '%' },
  'rating.extraForce': { label: 'Addition to μ', unit: 'number' },
  'improvement.rate': { label: 'Yearly improvement', unit: '%' },
  'improvement.baseYear': { label: "Table's base year", unit: 'whole' },
  'improvement.year': { label: 'Present year', unit: 'whole' },
  'expenses.firstYear.perPolicy': { label: 'First year, per policy', unit: 'number' },
  'expenses.renewal.perPolicy': { label: 'Renewal, per policy', unit: 'number' },
  'expenses.firstYear.ofPremium': { label: 'First year, of premium', unit: '%' },
  'expenses.renewal.ofPremium': { label: 'Renewal, of premium', unit: '%' },
  'expenses.firstYear.ofSumAssured': { label: 'First year, of sum', unit: '%' },
  'expenses.renewal.ofSumAssured': { label: 'Renewal, of sum', unit: '%' },
  'expenses.perClaim': { label: 'Per claim', unit: 'number' },
  'margins.contingency': { label: 'Contingency margin', unit: '%' },
  'margins.profit': { label: 'Profit margin', unit: '%' },
} as const satisfies Record<string, { label: string; unit: Unit }>;

export type NumberPath = keyof typeof NUMBERS;
export const CLASS = 'class.';

/** The risk classes that have a field. */
export function classesIn(values: Values): string[] {
  return Object.keys(values).flatMap((name) => (name.startsWith(CLASS) ? name.slice(CLASS.length) : []));
}

const writeList = (values: readonly number[] | null | undefined, unit: Unit) =>
  (values ?? []).map((value) => writeNumber(value, unit)).join(', ');

/** What the fields show of the basis that a form starts from. */
export function valuesOf(basis: BasisInputs | null | undefined): Values {
  if (!basis) return { interest: 'flat' };
  const numbers = Object.entries(NUMBERS).map(([path, { unit }]) => {
    const value = path.split('.').reduce<unknown>((parent, key) => (parent ? Reflect.get(parent, key) : null), basis);
    return [path, writeNumber(typeof value === 'number' ? value : null, unit)] as const;
  });
  return {
    ...Object.fromEntries(numbers),
    ...Object.fromEntries((basis.classTables ?? []).map(({ riskClass, table }) => [CLASS + riskClass, table.id])),
    table: basis.table?.id,
    interest: basis.yieldCurve ? 'curve' : 'flat',
    terms: writeList(basis.yieldCurve?.terms, 'number'),
    spotRates: writeList(basis.yieldCurve?.spotRates, '%'),
    improvement: basis.improvement ? (basis.improvement.scale?.id ?? 'flat') : '',
    lapseRates: writeList(basis.lapseRates, '%'),
  };
}

/** The patch that turns the starting values into the changed ones. */
export function patchOf(start: Values, changes: Values): BasisInput {
  const values = { ...start, ...changes };
  const changed = (...prefixes: string[]) =>
    Object.keys(changes).some((name) => prefixes.some((prefix) => name.startsWith(prefix)));
  const number = (path: NumberPath) =>
    values[path]?.trim() ? readNumber(NUMBERS[path].label, values[path], NUMBERS[path].unit) : null;
  const ifChanged = (path: NumberPath) => (changed(path) ? number(path) : undefined);
  const needed = (path: NumberPath) => {
    const value = number(path);
    if (value === null) throw new TypingError(`${NUMBERS[path].label} is needed.`);
    return value;
  };
  const rates = (year: 'firstYear' | 'renewal') => ({
    perPolicy: number(`expenses.${year}.perPolicy`),
    ofPremium: number(`expenses.${year}.ofPremium`),
    ofSumAssured: number(`expenses.${year}.ofSumAssured`),
  });
  const { improvement } = values;
  return {
    ...(changed('table', CLASS) && mortalityOf(values)),
    ...(changed('interest', 'terms', 'spotRates') && interestOf(values, needed)),
    ...(changed('rating') && {
      rating: {
        rateMultiplier: ifChanged('rating.rateMultiplier'),
        ageShift: ifChanged('rating.ageShift'),
        forceMultiplier: ifChanged('rating.forceMultiplier'),
        extraForce: ifChanged('rating.extraForce'),
      },
    }),
    ...(changed('improvement') && {
      improvement: improvement
        ? {
            baseYear: needed('improvement.baseYear'),
            year: ifChanged('improvement.year'),
            ...(improvement === 'flat' ? { rate: needed('improvement.rate'), scale: null } : { scale: improvement }),
          }
        : null,
    }),
    ...(changed('lapseRates') && { lapseRates: readList('Lapse rates', values.lapseRates ?? '', '%') }),
    ...(changed('expenses') && {
      expenses: {
        firstYear: changed('expenses.firstYear') ? rates('firstYear') : undefined,
        renewal: changed('expenses.renewal') ? rates('renewal') : undefined,
        perClaim: ifChanged('expenses.perClaim'),
      },
    }),
    ...(changed('margins') && {
      margins: { contingency: ifChanged('margins.contingency'), profit: ifChanged('margins.profit') },
    }),
  };
}

/** Giving a table clears the class tables, so they are always sent with it. */
function mortalityOf(values: Values): BasisInput {
  const classTables = Object.entries(values).flatMap(([name, table]) =>
    name.startsWith(CLASS) && table ? { riskClass: name.slice(CLASS.length), table } : [],
  );
  return { table: values.table === '' ? null : values.table, classTables };
}

function interestOf(
  { interest, terms = '', spotRates = '' }: Values,
  needed: (path: NumberPath) => number,
): BasisInput {
  if (interest === 'flat') return { interestRate: needed('interestRate') };
  if (interest !== 'curve') return { yieldCurveFrom: interest };
  const yieldCurve = { terms: readList('Terms', terms, 'number'), spotRates: readList('Spot rates', spotRates, '%') };
  if (!yieldCurve.terms.length || yieldCurve.terms.length !== yieldCurve.spotRates.length)
    throw new TypingError('Give some terms, and a spot rate for each.');
  return { yieldCurve };
}
