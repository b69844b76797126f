import type { Expenses } from '../basis/loadings';
import { amountIn, type Amounts, cashFlow, type CashFlow, LEVEL, yearly } from '../flows/cash-flow';
import { lineItem, type LineItem, PER } from './line-items';
import type { Product } from './product';

/** Running expenses follow either life of an annuity that `hasSurvivor`. */
export function expenseItems(product: Product, expenses: Expenses, hasSurvivor: boolean): LineItem[] {
  const { perPolicy, ofPremium, ofSumAssured, commission, perClaim, acquisition, inflation, m } = expenses;
  const { coverEnd: end, benefits, premiums } = product;
  const items: LineItem[] = [];
  for (const kind of hasSurvivor ? (['survival', 'survivor'] as const) : (['survival'] as const)) {
    if (perPolicy)
      items.push(lineItem('expenses', PER.inflatingPolicy, cashFlow(kind, perPolicy, { end, m, inflation })));
    if (ofSumAssured) items.push(lineItem('expenses', PER.sumAssured, cashFlow(kind, ofSumAssured, { end, m })));
  }
  for (const benefit of perClaim > 0 && !product.isAnnuity ? benefits : []) {
    const claims = cashFlow(benefit.kind, whereAnythingIsPaid(benefit.amounts), { ...benefit, inflation });
    items.push(lineItem('expenses', PER.inflatingPolicy, claims, perClaim));
  }
  if (acquisition > 0) items.push(lineItem('expenses', PER.policy, cashFlow('single', LEVEL, {}), acquisition));
  if (ofPremium) items.push(lineItem('expenses', PER.grossPremium, shareOf(premiums, ofPremium)));
  if (commission) items.push(lineItem('commission', PER.grossPremium, shareOf(premiums, commission)));
  return items;
}

function whereAnythingIsPaid({ byYear }: Amounts): Amounts {
  return byYear.includes(0) ? yearly(byYear.map((amount) => (amount > 0 ? 1 : 0))) : LEVEL;
}

function shareOf(premiums: CashFlow, shares: Amounts): CashFlow {
  const { amounts } = premiums;
  if (amounts === LEVEL) return cashFlow(premiums.kind, shares, premiums);
  const length = Math.max(amounts.byYear.length, shares.byYear.length);
  const byYear = Array.from({ length }, (_, year) => amountIn(amounts, year) * amountIn(shares, year));
  return cashFlow(premiums.kind, yearly(byYear), premiums);
}
