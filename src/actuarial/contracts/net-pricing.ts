import type { Basis } from '../basis/basis';
import { finite, MAX_AGE } from '../checks';
import { type CashFlow, cashFlow, weighted, type WeightedFlow, yearly } from '../engine/cash-flows';
import { Engine, type Setting } from '../engine/engine';
import { stepAt } from '../engine/grid';
import { horizon } from '../engine/horizon';
import { badInput } from '../errors';
import { sequence, zeros } from '../numerics/arrays';
import { type Insured, settingOf } from './insured';
import { entries, type Entry, flowsOf, lossFlows, reweighted } from './ledger';
import type { Product } from './product';

export interface PreliminaryTermPremiums {
  readonly firstYear: number;
  readonly renewal: number;
}

/** Net premiums by the equivalence principle, for a sum assured of 1. They ignore lapses and expenses. */
export class NetPricing {
  /** P */
  readonly premium: number;
  /** The APV of all benefits, refunds of the net premium included. */
  readonly singlePremium: number;
  private readonly product: Product;
  private readonly setting: Setting;

  constructor(
    insured: Insured,
    basis: Basis,
    private readonly benefits: readonly CashFlow[],
  ) {
    const { premiums, refunds } = (this.product = insured.product);
    this.setting = settingOf(insured, basis);
    const engine = this.engine();
    const apv = (flows: readonly CashFlow[]) => engine.apvOf(weighted(flows));
    const income = apv([premiums]);
    this.premium = equivalencePremium(apv(benefits), income, apv(refunds), 'refunds');
    this.singlePremium = this.premium * income;
  }

  /** The first year's premium buys that year's benefits, and the renewal premium all that remains. */
  get preliminaryTerm(): PreliminaryTermPremiums {
    const [engine, { product }] = [this.engine(), this];
    if (product.premiums.end <= 1) return { firstYear: this.premium, renewal: 0 };
    const second = stepAt(engine.timeline.times, 1);
    const outgo = engine.solve(this.outgo());
    const income = engine.solve(weighted([product.premiums]));
    if (income.values[second] === 0) return { firstYear: this.premium, renewal: 0 };
    const firstIncome = engine.partial(income.outcomes, 0, second).apv;
    if (firstIncome === 0) throw badInput('FULL_PRELIMINARY_TERM needs a premiumSchedule with a first-year premium.');
    return {
      firstYear: engine.partial(outgo.outcomes, 0, second).apv / firstIncome,
      renewal: outgo.values[second] / income.values[second],
    };
  }

  entries(): Entry[] {
    return [...this.outgo(), ...entries('premiums', 'sum', [this.product.premiums], this.premium)];
  }

  preliminaryTermEntries(): Entry[] {
    const { firstYear, renewal } = this.preliminaryTerm;
    return [...this.outgo(), ...entries('premiums', 'sum', [reweighted(this.product.premiums, firstYear, renewal)])];
  }

  /** ₁V, ₂V, … for as long as a life of any age might still lapse. */
  yearEndReserves(): number[] {
    const { life, discount } = this.setting;
    const loss = lossFlows(this.entries(), { sum: 1, policy: 0, premium: 0 });
    const flows = flowsOf(loss);
    const through = Math.min(this.product.accrualEnd, horizon(life, discount, flows, MAX_AGE - life.age, 'mean'));
    const engine = Engine.for(this.setting, flows, { through });
    const { values } = engine.solve(loss);
    return sequence(1, through).map((year) => values[stepAt(engine.timeline.times, year)]);
  }

  /** Not kept, since a book holds a pricing for each of its cells. */
  private engine(): Engine {
    return Engine.for(this.setting, [...this.benefits, this.product.premiums, ...this.product.refunds]);
  }

  private outgo(): Entry[] {
    return [
      ...entries('benefits', 'sum', this.benefits),
      ...entries('benefits', 'sum', this.product.refunds, this.premium),
    ];
  }
}

/** The premium whose APV, less the part of it that is paid out again, meets the other outgo. */
export function equivalencePremium(outgo: number, income: number, returned: number, culprits: string): number {
  if (income - returned > 1e-12 * income) return finite('The premium', outgo / (income - returned));
  if (income === 0)
    throw badInput('No premium is ever paid: nobody lives to the first year of premiumSchedule above 0.');
  throw badInput(`No premium can pay for this policy: ${culprits} take all that the premiums bring in.`);
}

/**
 * The reserve as a death benefit. With it (ₜV + P)(1 + i) = q·b + ₜ₊₁V, so within cover
 * the recursion carries the next reserve as if nobody died, and it can be solved without knowing that benefit.
 * It starts from the last year that anyone lives to see: where cover outlasts that, nothing is left to reserve for.
 */
export function reserveAsDeathBenefit(insured: Insured, basis: Basis): CashFlow {
  const { benefits, premiums, refunds, coverEnd } = insured.product;
  const [{ start }] = benefits;
  const engine = Engine.for(settingOf(insured, basis), [...benefits, premiums, ...refunds], { through: coverEnd });
  const end = engine.p.indexOf(0) + 1 || coverEnd;
  const valuesOf = (flows: readonly WeightedFlow[]) => {
    const outcomes = engine.outcomes(flows);
    const values = zeros(coverEnd + 1);
    values[coverEnd] = outcomes.due[coverEnd];
    for (let k = end - 1; k >= 0; k--) {
      values[k] = engine.stepMean(outcomes, k) + engine.timeline.v[k] * (k < start ? engine.p[k] : 1) * values[k + 1];
    }
    return values;
  };
  const [outgo, income, returned] = [benefits, [premiums], refunds].map((flows) => valuesOf(weighted(flows)));
  const premium = equivalencePremium(outgo[0], income[0], returned[0], 'refunds');
  const reserves = sequence(start + 1, coverEnd).map((k) => outgo[k] - premium * (income[k] - returned[k]));
  return cashFlow('death', yearly(reserves), { start, end: coverEnd });
}
