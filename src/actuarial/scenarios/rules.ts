import { partsOf } from '../basis/changes';
import { tableIds } from '../basis/definition';
import type { TermedBook } from '../book/book-valuer';
import { policyValues } from '../book/totals';
import { checkRate } from '../checks';
import type { ReserveMethod } from '../contracts/methods';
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
  const parts = partsOf(basis);
  if (rules.method) {
    const detail = `The method is ${method}; the rule asks for ${rules.method}.`;
    results.push({ rule: 'METHOD', passed: method === rules.method, detail });
  }
  if (rules.maxInterestRate !== undefined) {
    const limit = checkRate('rules.maxInterestRate', rules.maxInterestRate);
    const rates = parts.flatMap(({ interestRate, yieldCurve }) => interestRate ?? yieldCurve?.spotRates ?? []);
    // Rounded, so that 0.035 shifted by 0.01 is not above 0.045.
    const rate = Number((Math.max(...rates) + (basis.stress?.interestShift ?? 0)).toPrecision(15));
    const kind = parts.some(({ yieldCurve }) => yieldCurve)
      ? 'highest spot'
      : rates.length > 1
        ? 'highest interest'
        : 'interest';
    const detail = `The ${kind} rate is ${rate}; the rule allows ${limit}.`;
    results.push({ rule: 'MAX_INTEREST_RATE', passed: rate <= limit, detail });
  }
  if (rules.approvedTables) {
    const others = [...new Set(tableIds(basis))].filter((id) => !rules.approvedTables?.includes(id));
    if (parts.some(({ law }) => law)) others.push("the basis's own law");
    if (parts.some(({ rates }) => rates)) others.push("the basis's own rates");
    const verdict = others.length ? `Not approved: ${others.join(', ')}.` : 'Every table of the basis is approved.';
    const isAdjusted =
      parts.some(({ rating, improvement }) => rating ?? improvement) || basis.stress?.mortalityLevel !== undefined;
    const caveat = isAdjusted ? ' The basis adjusts their rates, which this rule does not judge.' : '';
    results.push({ rule: 'APPROVED_TABLES', passed: !others.length, detail: verdict + caveat });
  }
  return results;
}

export function checkNoNegativeReserves(terms: TermedBook): RuleResult {
  const { reserve, premiums } = policyValues({ ...terms, floorAtZero: false });
  let [count, lowest] = [0, 0];
  reserve.forEach((value, row) => {
    // A reserve that is 0 in theory can come out a rounding error below it.
    if (!(value < -1e-11 * Math.abs(premiums[row]))) return;
    if (count++ === 0 || value < reserve[lowest]) lowest = row;
  });
  const rows = `${count} ${count === 1 ? 'row has' : 'rows have'} a negative reserve`;
  const worst = `${terms.policies.describe(lowest)} has the lowest, ${reserve[lowest].toFixed(2)}.`;
  const detail = terms.floorAtZero ? `${rows}, which floorAtZero counts as 0.` : `${rows}. ${worst}`;
  return {
    rule: 'NO_NEGATIVE_RESERVES',
    passed: count === 0 || terms.floorAtZero,
    detail: count ? detail : 'No policy has a negative reserve.',
  };
}
