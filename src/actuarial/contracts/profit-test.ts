import { checkRate, finite } from '../checks';
import { badInput } from '../errors';
import { flowsOf } from '../flows/cash-flow';
import { horizon, reachOf } from '../flows/horizon';
import { Interest } from '../interest/interest';
import { sequence } from '../numerics/arrays';
import { positiveRoots } from '../numerics/polynomial';
import { sum } from '../numerics/sum';
import { PolicyModel } from './policy-model';
import { policyYears } from './policy-years';

/** A policy at some gross premium: what really happens to it, and the reserves that are held for it. */
export interface ProfitModels {
  readonly experience: PolicyModel;
  readonly reserves: readonly PolicyModel[];
}

/** The profits that emerge at each year's end. The lists are by policy year. */
export class ProfitTest {
  readonly netPresentValue: number;
  private readonly profits: readonly number[];
  private readonly signature: readonly number[];
  private readonly years: number;

  /** @internal */
  constructor(
    private readonly modelsAt: (premium: number) => ProfitModels,
    private readonly premium: number,
    private readonly riskDiscount: Interest,
    /** The lists stop here, although values go on to the end of life. */
    private readonly listedYears: number,
  ) {
    const emerged = emerging(modelsAt(premium), riskDiscount, listedYears);
    ({ profits: this.profits, signature: this.signature, years: this.years } = emerged);
    this.netPresentValue = finite('The net present value', sum(this.discounted()));
  }

  /** Prₜ, for a policy in force at the year's start. */
  get profitVector(): number[] {
    return this.profits.slice(0, this.listedYears);
  }

  /** Πₜ, for a policy issued. */
  get profitSignature(): number[] {
    return this.signature.slice(0, this.listedYears);
  }

  /** The net present value over the APV of premiums, both at the risk discount rate. */
  get profitMargin(): number {
    if (this.premium === 0) throw badInput('profitMargin needs a premium above 0.');
    return finite('The profit margin', this.netPresentValue / (this.premium * this.premiumAnnuity()));
  }

  /** The rate at which the net present value is 0; null unless there is exactly one. */
  get internalRateOfReturn(): number | null {
    let { signature, years } = this;
    for (;;) {
      const roots = positiveRoots(signature);
      if (roots.length !== 1) return null;
      const rate = finite('The internal rate of return', 1 / roots[0] - 1);
      if (rate >= this.riskDiscount.effective || rate <= -1) return rate;
      // On a law, profits are followed while they matter at the risk discount rate. At a lower one, later ones do too.
      const models = this.modelsAt(this.premium);
      const interest = Interest.of(rate);
      if (yearsThatMatter(models.experience, interest, this.listedYears) <= years) return rate;
      ({ signature, years } = emerging(models, interest, this.listedYears));
    }
  }

  /** The first year by whose end the discounted profits add up to at least 0; null if there is none. */
  get discountedPaybackYear(): number | null {
    let [gains, losses] = [0, 0];
    const index = this.discounted().findIndex((profit) => {
      if (profit > 0) gains += profit;
      else losses += profit;
      return balance([gains, losses]) >= 0;
    });
    return index < 0 ? null : index + 1;
  }

  /** The gross premium that gives this profit margin. The net present value is linear in the premium. */
  premiumForMargin(margin: number): number {
    checkRate('margin', margin, { min: -1, below: 1 });
    const valueAt = (premium: number) => new ProfitTest(this.modelsAt, premium, this.riskDiscount, 0).netPresentValue;
    const free = valueAt(0);
    // The slope keeps its digits over a premium that matters beside the outgo. The policy's own is valued already.
    const ownWillDo = this.premium > 0 && Math.abs(this.netPresentValue - free) > Math.abs(free) / 2;
    const trial = ownWillDo ? this.premium : Math.abs(free) || 1;
    const slope = ((ownWillDo ? this.netPresentValue : valueAt(trial)) - free) / trial;
    const premium = free / (margin * this.premiumAnnuity() - slope);
    if (premium > 0 && premium < Infinity) return premium;
    throw badInput(`No premium reaches a margin of ${margin}: expenses and refunds take too much of each premium.`);
  }

  private discounted(): number[] {
    return this.signature.map((profit, k) => profit * this.riskDiscount.factor(0, k + 1));
  }

  private premiumAnnuity(): number {
    const { decrements, items } = this.modelsAt(1).experience.only(({ line }) => line === 'premiums');
    return -new PolicyModel(decrements, this.riskDiscount, items).reserve(0);
  }
}

/** A sum, or 0 where only the rounding of its terms is left. Such noise would have signs, and so a rate of return. */
function balance(terms: readonly number[]): number {
  const total = sum(terms);
  return Math.abs(total) < 1e-11 * Math.max(...terms.map(Math.abs)) ? 0 : total;
}

/** To the end of cover or of life. On a law: the listed years, and on until profits are negligible at this rate. */
function yearsThatMatter({ decrements, items }: PolicyModel, rate: Interest, listedYears: number): number {
  const lifespan = Math.min(decrements.life.lifespan, decrements.survivor?.lifespan ?? Infinity);
  return Math.min(Math.ceil(lifespan), horizon(decrements, rate, reachOf(flowsOf(items)), listedYears));
}

/** Prₜ = (ₜ₋₁V − the year's outgo less income, valued at its start)·(1 + i) − p·ₜV, with ₀V taken as 0. */
function emerging({ experience, reserves }: ProfitModels, rate: Interest, listedYears: number) {
  const coverEnd = reachOf(flowsOf(experience.items)).end;
  const years = yearsThatMatter(experience, rate, listedYears);
  const byModel = reserves.map((model) => model.reserves(sequence(0, years)));
  const held = (year: number) => (year === 0 || year === coverEnd ? 0 : sum(byModel.map((values) => values[year])));

  const profits: number[] = [];
  const signature: number[] = [];
  let inForce = 1;
  for (const { outgoValue, incomeValue, v, staying, owed } of policyYears(experience, years)) {
    const year = profits.length + 1;
    // At the end of cover, those who stay are paid the maturity.
    const closing = year === coverEnd ? experience.reserve(year) : held(year);
    const profit = balance([held(year - 1), incomeValue, -outgoValue, -v * owed, -v * staying * closing]) / v;
    profits.push(finite('The profit', profit));
    signature.push(inForce * profit + 0);
    inForce *= staying;
    if (inForce === 0) break;
  }
  return { profits, signature, years };
}
