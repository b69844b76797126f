import { tableIds } from '../basis/definition';
import { checkRate } from '../checks';
import type { ReserveMethod } from '../contracts/contract';
import type { ValuationTerms } from '../portfolio/cell';
import type { PricedBook } from '../portfolio/priced-book';
import { policyValues } from '../portfolio/reserves';
import type { Assumptions } from './scenario';

export interface Rules {
  readonly method?: ReserveMethod;
  readonly maxInterestRate?: number;
  readonly approvedTables?: readonly string[];
  readonly noNegativeReserves?: boolean;
}

export interface RuleResult {
  readonly rule: 'METHOD' | 'MAX_INTEREST_RATE' | 'APPROVED_TABLES' | 'NO_NEGATIVE_RESERVES';
  readonly passed: boolean;
  readonly detail: string;
}

/** The rules that need no valuation. */
export function checkAssumptions({ basis, method }: Assumptions, rules: Rules): RuleResult[] {
  const results: RuleResult[] = [];
  if (rules.method) {
    const detail = `The method is ${method}; the rule asks for ${rules.method}.`;
    results.push({ rule: 'METHOD', passed: method === rules.method, detail });
  }
  if (rules.maxInterestRate !== undefined) {
    const limit = checkRate('rules.maxInterestRate', rules.maxInterestRate);
    const rate = basis.interestRate ?? Math.max(...(basis.yieldCurve?.spotRates ?? []));
    const detail = `The ${basis.yieldCurve ? 'highest spot' : 'interest'} rate is ${rate}; the rule allows ${limit}.`;
    results.push({ rule: 'MAX_INTEREST_RATE', passed: rate <= limit, detail });
  }
  if (rules.approvedTables) {
    const others = [...new Set(tableIds(basis))].filter((id) => !rules.approvedTables?.includes(id));
    if (basis.law ?? basis.rates) others.push(basis.law ? "the basis's own law" : "the basis's own rates");
    const verdict = others.length ? `Not approved: ${others.join(', ')}.` : 'Every table of the basis is approved.';
    const caveat =
      (basis.rating ?? basis.improvement) ? ' The basis adjusts their rates, which this rule does not judge.' : '';
    results.push({ rule: 'APPROVED_TABLES', passed: !others.length, detail: verdict + caveat });
  }
  return results;
}

export function checkNoNegativeReserves(priced: PricedBook, terms: ValuationTerms): RuleResult {
  const { reserve, premiums } = policyValues(priced, { ...terms, floorAtZero: false });
  let [count, lowest] = [0, 0];
  reserve.forEach((value, row) => {
    // A reserve that is 0 in theory can come out a rounding error below it.
    if (!(value < -1e-11 * Math.abs(premiums[row]))) return;
    if (count++ === 0 || value < reserve[lowest]) lowest = row;
  });
  const rows = `${count} ${count === 1 ? 'row has' : 'rows have'} a negative reserve`;
  const worst = `${priced.policies.describe(lowest)} has the lowest, ${reserve[lowest].toFixed(2)}.`;
  const detail = terms.floorAtZero ? `${rows}, which floorAtZero counts as 0.` : `${rows}. ${worst}`;
  return {
    rule: 'NO_NEGATIVE_RESERVES',
    passed: count === 0 || terms.floorAtZero,
    detail: count ? detail : 'No policy has a negative reserve.',
  };
}
