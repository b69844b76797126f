import { amountsOn, claimDate, refundAccrual, stepsOf } from '../flows/amounts';
import { type CashFlow, isInAdvance, isPaidOnce, isPaidOnDeath, type WeightedFlow } from '../flows/cash-flow';
import type { Grid } from '../flows/grid';
import type { Discount } from '../interest/discount';
import { zeros } from '../numerics/arrays';
import { continuousAnnuity } from '../numerics/exponential';

/** A grid with its discounting. */
export interface DiscountedGrid {
  readonly times: Grid;
  readonly discount: Discount;
  /** Over each step. */
  readonly v: readonly number[];
}

/**
 * What makes the value of a death depend on its moment. With ā′ at the force of interest less that of inflation,
 * death s years into a step is worth `dead` + `perAnnuity`·āₛ + `perInflatingAnnuity`·ā′ₛ + `perTime`·s +
 * `perDiscountedTime`·s·vˢ.
 */
interface ContinuousTerms {
  readonly perAnnuity: number[];
  readonly perInflatingAnnuity: number[];
  readonly perTime: number[];
  readonly perDiscountedTime: number[];
  /** The yearly rates that are paid through the step while the policy is in force. */
  readonly rate: number[];
  readonly inflatingRate: number[];
}

/** What some flows pay in each step for each way that it can end, valued at its start. No probability enters. */
export class StepPayments {
  /** Paid at each time of the grid, its last included, on a policy then in force. The other columns leave it out. */
  readonly due: number[];
  readonly alive: number[];
  readonly dead: number[];
  /** On top of `alive`, for a policy that lapses at the step's end. */
  readonly lapsed: number[];
  private terms: ContinuousTerms | undefined = undefined;
  private inflationForce = 0;

  /** The flows are on one life: none is a `survivor` flow. */
  constructor(
    private readonly grid: DiscountedGrid,
    flows: readonly WeightedFlow[],
  ) {
    const steps = grid.v.length;
    this.due = zeros(steps + 1);
    this.alive = zeros(steps);
    this.dead = zeros(steps);
    this.lapsed = zeros(steps);
    for (const { flow, weight } of flows) if (weight !== 0) this.add(flow, weight);
  }

  get isContinuous(): boolean {
    return this.terms !== undefined;
  }

  /** The value of death s years into step k. */
  onDeath(k: number, s: number): number {
    const { terms } = this;
    if (!terms) return this.dead[k];
    const force = this.force(k);
    const annuity = continuousAnnuity(force, s);
    const perYear = terms.perTime[k] + terms.perDiscountedTime[k] * (1 - force * annuity);
    const inflating = this.inflatingValue(terms.perInflatingAnnuity[k], k, s);
    return this.dead[k] + terms.perAnnuity[k] * annuity + inflating + perYear * s;
  }

  /** The derivative of `onDeath` in s. */
  onDeathSlope(k: number, s: number): number {
    const { terms } = this;
    if (!terms) return 0;
    const force = this.force(k);
    const inflating = terms.perInflatingAnnuity[k] * Math.exp(this.inflationForce * s);
    const undiscounted = terms.perAnnuity[k] + inflating + terms.perDiscountedTime[k] * (1 - force * s);
    return terms.perTime[k] + Math.exp(-force * s) * undiscounted;
  }

  /** The value of what has been paid continuously in the first s years of step k. */
  paidWithin(k: number, s: number): number {
    const { terms } = this;
    if (!terms) return 0;
    return terms.rate[k] * continuousAnnuity(this.force(k), s) + this.inflatingValue(terms.inflatingRate[k], k, s);
  }

  private inflatingValue(rate: number, k: number, s: number): number {
    return rate === 0 ? 0 : rate * continuousAnnuity(this.force(k) - this.inflationForce, s);
  }

  private force(k: number): number {
    return this.grid.discount.forceAt(this.grid.times[k]);
  }

  private add(flow: CashFlow, weight: number): void {
    const { times, v } = this.grid;
    const amounts = amountsOn(times, flow);
    const { first, end } = stepsOf(times, flow);
    if (flow.inflation !== 0) this.inflationForce = Math.log1p(flow.inflation);
    if (isPaidOnce(flow)) {
      this.due[first] += weight * amounts[first];
    } else if (isPaidOnDeath(flow)) {
      for (let k = first; k < end; k++)
        this.addClaim(flow, k, weight * amounts[k], weight * refundAccrual(flow, times[k]));
    } else if (flow.kind === 'lapse') {
      for (let k = first; k < end; k++) this.lapsed[k] += weight * amounts[k + 1] * v[k];
    } else {
      this.addInstalments(flow, weight, amounts, first, end);
    }
  }

  /** Runs backwards, since death within a guarantee is worth all the guaranteed payments still to come. */
  private addInstalments(flow: CashFlow, weight: number, amounts: number[], first: number, end: number): void {
    const { v } = this.grid;
    const inAdvance = isInAdvance(flow);
    let toCome = 0;
    for (let k = end - 1; k >= first; k--) {
      let due = 0;
      let alive = 0;
      if (flow.m === Infinity) alive = this.addRate(flow, k, weight * amounts[k]);
      else if (inAdvance) due = weight * amounts[k];
      else alive = weight * amounts[k + 1] * v[k];
      this.due[k] += due;
      this.alive[k] += alive;
      if (flow.kind === 'certain') {
        this.dead[k] += alive + v[k] * toCome;
        toCome = due + alive + v[k] * toCome;
      }
    }
  }

  /** Returns the value of the whole step's payments. */
  private addRate({ kind, inflation }: CashFlow, k: number, rate: number): number {
    const { times } = this.grid;
    const terms = this.continuousTerms();
    (inflation === 0 ? terms.rate : terms.inflatingRate)[k] += rate;
    if (kind !== 'certain') (inflation === 0 ? terms.perAnnuity : terms.perInflatingAnnuity)[k] += rate;
    return rate * continuousAnnuity(this.force(k) - Math.log1p(inflation), times[k + 1] - times[k]);
  }

  /** Death s years into step k pays `amount` + `accrual`·s. */
  private addClaim(flow: CashFlow, k: number, amount: number, accrual: number): void {
    const { times, v, discount } = this.grid;
    if (flow.m === Infinity) {
      const terms = this.continuousTerms();
      // vˢ = 1 − δ·āₛ
      this.dead[k] += amount;
      const perAnnuity = flow.inflation === 0 ? terms.perAnnuity : terms.perInflatingAnnuity;
      perAnnuity[k] -= amount * (this.force(k) - Math.log1p(flow.inflation));
      terms.perDiscountedTime[k] += accrual;
      return;
    }
    const paidAt = claimDate(flow, times[k]);
    const factor = paidAt === times[k + 1] ? v[k] : discount.factor(times[k], paidAt);
    this.dead[k] += amount * factor;
    if (accrual !== 0) this.continuousTerms().perTime[k] += accrual * factor;
  }

  private continuousTerms(): ContinuousTerms {
    const column = () => zeros(this.grid.v.length);
    return (this.terms ??= {
      perAnnuity: column(),
      perInflatingAnnuity: column(),
      perTime: column(),
      perDiscountedTime: column(),
      rate: column(),
      inflatingRate: column(),
    });
  }
}
