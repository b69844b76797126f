import { cashFlow, type CashFlow, yearly } from '../flows/cash-flow';
import type { Decrements } from '../flows/decrements';
import type { Discount } from '../interest/discount';
import { sequence, zeros } from '../numerics/arrays';
import { lineItem, PER } from './line-items';
import { PolicyModel } from './policy-model';
import { policyYears } from './policy-years';
import { equivalencePremium } from './premiums';
import type { Product } from './product';

/**
 * The net reserve as a death benefit. With it (ₜV + P)(1 + i) = q·b + ₜ₊₁V, so within cover
 * the next reserve is carried as if nobody died, and can be solved for without knowing that benefit.
 * It starts from the last year that anyone lives to see: where cover outlasts that, nothing is left to reserve for.
 */
export function reserveAsDeathBenefit(product: Product, decrements: Decrements, discount: Discount): CashFlow {
  const { benefits, premiums, refunds, coverEnd } = product;
  const [{ start }] = benefits;
  const valuesOf = (flows: readonly CashFlow[]) => {
    const items = flows.map((flow) => lineItem('deathBenefits', PER.sumAssured, flow));
    const model = new PolicyModel(decrements, discount, items);
    const years = [];
    for (const year of policyYears(model, coverEnd)) {
      years.push(year);
      if (year.staying === 0) break;
    }
    const values = zeros(coverEnd + 1);
    values[coverEnd] = model.reserve(coverEnd);
    for (let k = years.length - 1; k >= 0; k--) {
      const { outgoValue, v, staying } = years[k];
      values[k] = outgoValue + v * (k < start ? staying : 1) * values[k + 1];
    }
    return values;
  };
  const [outgo, income, returned] = [benefits, [premiums], refunds].map(valuesOf);
  const premium = equivalencePremium(outgo[0], income[0], returned[0], 'refunds');
  const reserves = sequence(start + 1, coverEnd).map((k) => outgo[k] - premium * (income[k] - returned[k]));
  return cashFlow('death', yearly(reserves), { start, end: coverEnd });
}
