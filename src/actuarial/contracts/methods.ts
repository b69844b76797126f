import type { CheckedBasis } from '../basis/checked-basis';
import { checkOneOf } from '../checks';
import { badInput } from '../errors';
import { cashFlow, type CashFlow, LEVEL, scaled } from '../flows/cash-flow';
import { survivorFlows } from '../lives/benefits';
import { expenseItems } from './expense-items';
import { lineItem, type LineItem, type Per, PER, type PolicyFlows } from './line-items';
import type { Product } from './product';

export const RESERVE_METHODS = ['NET', 'GROSS', 'EXPENSE', 'FULL_PRELIMINARY_TERM'] as const;
export type ReserveMethod = (typeof RESERVE_METHODS)[number];

/** What a policy's flows depend on, besides its basis. The functions are called only for a product that needs them. */
export interface Terms {
  readonly product: Product;
  readonly hasSurvivor: boolean;
  reserveAsDeathBenefit(): CashFlow;
  /** At the end of each of the first `count` periods, m a year, for a sum assured of 1. */
  surrenderValues(m: number, count: number): readonly number[];
}

/**
 * The flows that a method counts. Their values add up to the reserve. There are two sets only for `EXPENSE` with
 * lapses, since the net reserve ignores them.
 */
export function flowsByMethod(terms: Terms, method: ReserveMethod, basis: CheckedBasis): PolicyFlows[] {
  const { premiums } = terms.product;
  switch (checkOneOf('method', method, RESERVE_METHODS)) {
    case 'GROSS':
      return [grossFlows(terms, basis)];
    case 'NET':
      return [netFlows(terms, [lineItem('premiums', PER.netPremium, premiums)])];
    case 'FULL_PRELIMINARY_TERM': {
      const firstYear = lineItem('premiums', PER.firstYearPremium, { ...premiums, end: Math.min(1, premiums.end) });
      const renewal = premiums.end > 1 ? [lineItem('premiums', PER.renewalPremium, { ...premiums, start: 1 })] : [];
      return [netFlows(terms, [firstYear, ...renewal])];
    }
    case 'EXPENSE': {
      const gross = grossFlows(terms, basis);
      const lessNet = scaled(flowsByMethod(terms, 'NET', basis)[0].items, -1);
      if (basis.lapses) return [gross, { items: lessNet, lapsesUntil: 0 }];
      return [{ items: [...gross.items, ...lessNet], lapsesUntil: 0 }];
    }
  }
}

/** Whether every life that holds the product has the same flows. */
export function isSameForAllLives({ spec, surrenderShare }: Product, method: ReserveMethod, basis: CheckedBasis) {
  const paysShareOfReserve = surrenderShare > 0 && basis.lapses !== undefined && countsGross(method);
  return !spec.deathBenefitIncludesReserve && !paysShareOfReserve;
}

/** With lapses, `EXPENSE` is a difference between two models of the policy, and has no one loss or run-off. */
export function checkOneSetOfFlows(method: ReserveMethod, basis: CheckedBasis, field: string): void {
  if (method === 'EXPENSE' && basis.lapses) {
    throw badInput(`${field} has no meaning for the EXPENSE method with lapseRates, since net reserves ignore lapses.`);
  }
}

export function countsGross(method: ReserveMethod): boolean {
  return method === 'GROSS' || method === 'EXPENSE';
}

function netFlows(terms: Terms, premiums: readonly LineItem[]): PolicyFlows {
  return { items: [...benefitItems(terms, PER.netPremium), ...premiums], lapsesUntil: 0 };
}

function grossFlows(terms: Terms, { expenses, lapses }: CheckedBasis): PolicyFlows {
  const { product, hasSurvivor } = terms;
  const items = [
    ...benefitItems(terms, PER.grossPremium),
    ...(lapses ? surrenderItems(terms, lapses.m) : []),
    ...expenseItems(product, expenses, hasSurvivor),
    lineItem('premiums', PER.grossPremium, product.premiums),
  ];
  return { items, lapsesUntil: lapses ? product.accrualEnd : 0 };
}

/** `refunded` is the premium that a refund pays back. */
function benefitItems(terms: Terms, refunded: Per): LineItem[] {
  const { benefits, refunds, isAnnuity, spec } = terms.product;
  const lineOf = ({ kind }: CashFlow) => (isAnnuity ? 'annuities' : kind === 'death' ? 'deathBenefits' : 'maturities');
  const items = benefits.map((flow) => lineItem(lineOf(flow), PER.sumAssured, flow));
  for (const flow of refunds) items.push(lineItem('deathBenefits', refunded, flow));
  for (const flow of terms.hasSurvivor ? survivorFlows(benefits) : []) {
    items.push(lineItem('annuities', PER.sumAssured, flow, spec.survivorShare));
  }
  if (spec.deathBenefitIncludesReserve) {
    items.push(lineItem('deathBenefits', PER.sumAssured, terms.reserveAsDeathBenefit(), 1, true));
  }
  return items;
}

function surrenderItems(terms: Terms, m: number): LineItem[] {
  const { product } = terms;
  const { accrualEnd: end, surrenderShare, spec } = product;
  if (end === 0 || (surrenderShare === 0 && !spec.surrenderSchedule)) return [];
  if (!spec.surrenderSchedule) {
    const flow = cashFlow('lapse', LEVEL, { end, m, surrenderValues: (count) => terms.surrenderValues(m, count) });
    return [lineItem('surrenders', PER.sumAssured, flow, 1, true)];
  }
  // The amounts say which schedule this is, so that products with the same one can share it.
  const schedule = { ...LEVEL, byYear: [product.scheduledSurrender(0), ...spec.surrenderSchedule] };
  const surrenderValues = (count: number) =>
    Array.from({ length: count }, (_, k) => product.scheduledSurrender((k + 1) / m));
  return [lineItem('surrenders', PER.sumAssured, cashFlow('lapse', schedule, { end, m, surrenderValues }))];
}
