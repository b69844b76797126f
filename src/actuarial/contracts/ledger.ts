import type { Expenses } from '../basis/loadings';
import { amountIn, cashFlow, type CashFlow, type WeightedFlow, yearly } from '../engine/cash-flows';
import type { Product } from './product';

export const ROLES = ['benefits', 'expenses', 'premiums'] as const;
export type Role = (typeof ROLES)[number];

/** What an amount is proportional to: the sum assured, the number of policies, or the yearly gross premium. */
export const MEASURES = ['sum', 'policy', 'premium'] as const;
export type Measure = (typeof MEASURES)[number];

/** How much there is of each measure, in one policy or in many. */
export type Size = Readonly<Record<Measure, number>>;

export interface Entry extends WeightedFlow {
  readonly role: Role;
  readonly per: Measure;
}

/** A contract's cash flows on one reserve method. Values are linear in size, so it serves any number of policies. */
export interface Ledger {
  readonly entries: readonly Entry[];
  /** By policy year; empty where the method ignores lapses. */
  readonly lapseRates: readonly number[];
}

export function entries(role: Role, per: Measure, flows: readonly CashFlow[], weight = 1): Entry[] {
  return flows.map((flow) => ({ flow, weight, role, per }));
}

/** Outgo less income, for a policy of this size. */
export function lossFlows(ledgerEntries: readonly Entry[], size: Size): WeightedFlow[] {
  return ledgerEntries.map(({ flow, weight, role, per }) => ({
    flow,
    weight: (role === 'premiums' ? -weight : weight) * size[per],
  }));
}

export function flowsOf(flows: readonly WeightedFlow[]): CashFlow[] {
  return flows.map(({ flow }) => flow);
}

/** The premiums, with the first year's times one factor and the later years' times another. */
export function reweighted(premiums: CashFlow, firstYear: number, renewal: number): CashFlow {
  const years = Math.max(2, premiums.amounts.byYear.length);
  const byYear = Array.from({ length: years }, (_, k) => amountIn(premiums.amounts, k) * (k ? renewal : firstYear));
  return { ...premiums, amounts: yearly(byYear) };
}

/** The same flows for every holder of the product, so that they share their outcomes too. */
export function expenseEntries(product: Product, expenses: Expenses): readonly Entry[] {
  return product.expenseEntries.get(expenses, () => buildExpenseEntries(product, expenses));
}

function buildExpenseEntries(product: Product, expenses: Expenses): Entry[] {
  const { perPolicy, ofPremium, ofSumAssured, perClaim, m } = expenses;
  const running = (rates: readonly number[]) =>
    rates.some(Boolean) ? [cashFlow('survival', yearly(rates), { end: product.coverEnd, m })] : [];
  const claims = product.benefits
    .filter(({ kind }) => perClaim > 0 && (kind === 'death' || kind === 'maturity'))
    .map((flow) => ({ ...flow, amounts: yearly(flow.amounts.byYear.map((amount) => (amount > 0 ? perClaim : 0))) }));
  return [
    ...entries('expenses', 'policy', [...running(perPolicy), ...claims]),
    ...entries('expenses', 'sum', running(ofSumAssured)),
    ...entries('expenses', 'premium', ofPremium.some(Boolean) ? [reweighted(product.premiums, ...ofPremium)] : []),
  ];
}
