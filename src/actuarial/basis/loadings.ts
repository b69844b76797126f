import { check, checkRate, NOT_NEGATIVE, SHARE } from '../checks';
import { badInput } from '../errors';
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
}

/** Shares of each gross premium. They raise the premium, but are not outgo. */
export interface MarginsSpec {
  readonly contingency?: number;
  readonly profit?: number;
}

/** Checked expenses. Each pair is the first year's rate and the renewal rate. */
export interface Expenses extends Readonly<Record<keyof ExpenseRates, readonly [number, number]>> {
  readonly perClaim: number;
  readonly m: number;
}

export function checkExpenses({ firstYear, renewal, perClaim = 0, frequency = 'ANNUAL' }: ExpensesSpec = {}): Expenses {
  const pair = (name: keyof ExpenseRates, [firstMax, renewalMax]: readonly number[] = []): [number, number] => [
    checkRate(`expenses.firstYear.${name}`, firstYear?.[name] ?? 0, { min: 0, max: firstMax }),
    checkRate(`expenses.renewal.${name}`, renewal?.[name] ?? 0, { min: 0, max: renewalMax }),
  ];
  return {
    perPolicy: pair('perPolicy'),
    // Initial commission can be more than the first year's premium.
    ofPremium: pair('ofPremium', [3, 1]),
    ofSumAssured: pair('ofSumAssured', [1, 1]),
    perClaim: check('expenses.perClaim', perClaim, NOT_NEGATIVE),
    m: timesAYear(frequency),
  };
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
