import { check, checkRate, NOT_NEGATIVE, SHARE } from '../checks';
import { badInput } from '../errors';
import { type Amounts, yearly } from '../flows/cash-flow';
import { type Frequency, timesAYear } from '../interest/frequency';

export interface ExpenseRates {
  /** A yearly amount. */
  readonly perPolicy?: number;
  /** A share of each premium. */
  readonly ofPremium?: number;
  /** A yearly share of the stated sum assured. */
  readonly ofSumAssured?: number;
}

export interface ExpensesSpec {
  /** In policy year 1, in place of `renewal`. */
  readonly firstYear?: ExpenseRates;
  readonly renewal?: ExpenseRates;
  /** With each death benefit or maturity. */
  readonly perClaim?: number;
  /** How often `perPolicy` and `ofSumAssured` fall due. */
  readonly frequency?: Frequency;
  /** One amount a policy, at issue. */
  readonly acquisition?: number;
  /** A share of each premium, by policy year; the last repeats. */
  readonly commission?: readonly number[];
  /** j: `perPolicy` and `perClaim` are multiplied by (1 + j)ᵗ, with t from time 0 to the payment. */
  readonly inflation?: number;
}

/** Shares of each gross premium. They raise the premium, but are not outgo. */
export interface MarginsSpec {
  readonly contingency?: number;
  readonly profit?: number;
}

/** Checked expenses. Rates are by policy year, and undefined where they are all 0. */
export interface Expenses extends Readonly<Record<keyof ExpenseRates | 'commission', Amounts | undefined>> {
  readonly perClaim: number;
  readonly acquisition: number;
  readonly inflation: number;
  readonly m: number;
}

/** Initial commission can be more than the first year's premium. */
const MOST_OF_PREMIUM = 3;

export function checkExpenses(spec: ExpensesSpec = {}): Expenses {
  const {
    firstYear,
    renewal,
    perClaim = 0,
    frequency = 'ANNUAL',
    acquisition = 0,
    commission = [],
    inflation = 0,
  } = spec;
  const unlessNone = (rates: readonly number[]) => (rates.some(Boolean) ? yearly(rates) : undefined);
  const pair = (name: keyof ExpenseRates, firstMax?: number, renewalMax?: number) =>
    unlessNone([
      checkRate(`expenses.firstYear.${name}`, firstYear?.[name] ?? 0, { min: 0, max: firstMax }),
      checkRate(`expenses.renewal.${name}`, renewal?.[name] ?? 0, { min: 0, max: renewalMax }),
    ]);
  commission.forEach((share, k) => checkRate(`expenses.commission[${k}]`, share, { min: 0, max: MOST_OF_PREMIUM }));
  return {
    perPolicy: pair('perPolicy'),
    ofPremium: pair('ofPremium', MOST_OF_PREMIUM, 1),
    ofSumAssured: pair('ofSumAssured', 1, 1),
    commission: unlessNone(commission),
    perClaim: check('expenses.perClaim', perClaim, NOT_NEGATIVE),
    acquisition: check('expenses.acquisition', acquisition, NOT_NEGATIVE),
    inflation: checkRate('expenses.inflation', inflation),
    m: timesAYear(frequency),
  };
}

/** As they will be so many years on. */
export function inflatedBy(expenses: Expenses, years = 0): Expenses {
  const { perPolicy, perClaim, inflation } = expenses;
  const prices = (1 + inflation) ** years;
  if (prices === 1) return expenses;
  return {
    ...expenses,
    perPolicy: perPolicy && yearly(perPolicy.byYear.map((amount) => amount * prices)),
    perClaim: perClaim * prices,
  };
}

export function hasExpenses({ m, inflation, ...amounts }: Expenses): boolean {
  return Object.values(amounts).some(Boolean);
}

export function checkMargins({ contingency = 0, profit = 0 }: MarginsSpec = {}): Required<MarginsSpec> {
  const total = checkRate('margins.contingency', contingency, SHARE) + checkRate('margins.profit', profit, SHARE);
  if (total >= 1) throw badInput(`margins must add up to less than 1, not ${total}.`);
  return { contingency, profit };
}

export function expenseWarnings({ firstYear, renewal }: ExpensesSpec = {}): string[] {
  if (firstYear || !Object.values(renewal ?? {}).some(Boolean)) return [];
  return ['expenses has renewal rates but no firstYear rates, so the first policy year has no expenses.'];
}
