import type { CashFlow, WeightedFlow } from '../flows/cash-flow';

/** The lines of a cash flow statement. */
export const LINES = [
  'premiums',
  'deathBenefits',
  'maturities',
  'annuities',
  'surrenders',
  'expenses',
  'commission',
] as const;
export type Line = (typeof LINES)[number];

/** The three parts of a reserve: benefits + expenses − premiums. */
export const ROLES = ['benefits', 'expenses', 'premiums'] as const;
export type Role = (typeof ROLES)[number];
export type Apvs = Record<Role, number>;

export function roleOf(line: Line): Role {
  if (line === 'premiums') return 'premiums';
  return line === 'expenses' || line === 'commission' ? 'expenses' : 'benefits';
}

/** What an amount is proportional to, as a place in a `Size`. Premiums are yearly. */
export const PER = {
  sumAssured: 0,
  policy: 1,
  /** A policy, in the money of its issue: (1 + j)⁻ᵗ, where t is its duration at time 0. */
  inflatingPolicy: 2,
  grossPremium: 3,
  netPremium: 4,
  /** α and β, of the full preliminary term method. */
  firstYearPremium: 5,
  renewalPremium: 6,
} as const;
export type Per = (typeof PER)[keyof typeof PER];

/** How much a policy has of each thing that `PER` names. Every value is linear in these. */
export type Size = Float64Array;

export function sizeOf(amounts: Partial<Record<keyof typeof PER, number>> = {}): Size {
  const { sumAssured = 0, policy = 0, inflatingPolicy = policy, grossPremium = 0, netPremium = 0 } = amounts;
  const { firstYearPremium = 0, renewalPremium = 0 } = amounts;
  return Float64Array.of(
    sumAssured,
    policy,
    inflatingPolicy,
    grossPremium,
    netPremium,
    firstYearPremium,
    renewalPremium,
  );
}

/** A flow of a policy, on a line of its statement. It pays `weight` × its amounts × the policy's size in `per`. */
export interface LineItem extends WeightedFlow {
  readonly line: Line;
  readonly per: Per;
  /** Whether its amounts come from the policy's own reserves, so that no other life can share them. */
  readonly isOwn: boolean;
}

/** All that a reserve method counts for a product. */
export interface PolicyFlows {
  readonly items: readonly LineItem[];
  /** Policies lapse before this duration, which is 0 where the method ignores lapses. */
  readonly lapsesUntil: number;
}

export function lineItem(line: Line, per: Per, flow: CashFlow, weight = 1, isOwn = false): LineItem {
  return { flow, weight, line, per, isOwn };
}

/** Each weight becomes the item's part in the loss of a policy of this size: positive for outgo. */
export function sized(items: readonly LineItem[], size: Size): LineItem[] {
  return items.map((item) => ({ ...item, weight: (item.line === 'premiums' ? -1 : 1) * item.weight * size[item.per] }));
}

/**
 * `Apvs` for a book's inner loops. The fields start as NaN so that V8 holds them as doubles: where a literal's were
 * first 0, it converts every one of them later, which takes as long as the valuation.
 */
export class PolicyApvs implements Apvs {
  readonly benefits: number = NaN;
  readonly expenses: number = NaN;
  readonly premiums: number = NaN;

  constructor(benefits: number, expenses: number, premiums: number) {
    this.benefits = benefits;
    this.expenses = expenses;
    this.premiums = premiums;
  }
}
