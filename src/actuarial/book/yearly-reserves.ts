import { MAX_AGE } from '../checks';
import { PER } from '../contracts/line-items';
import { NEGLIGIBLE_IN_FORCE } from '../flows/run-off';
import type { Discount } from '../interest/discount';
import { difference } from '../numerics/sum';
import type { BookValuer } from './book-valuer';
import type { PlanItem } from './plan';
import type { TailSums } from './tail-sums';

/**
 * A shortcut to one policy's reserves at 0, 1, … years on: a single backward pass over its life's columns, where
 * `BookValuer.reserve` would start again for each year. It leaves some policies, and some years, to that.
 */
export class YearlyReserves {
  /** For a policy then in force, with every life alive. NaN where the shortcut has no answer. */
  readonly reserves = new Float64Array(MAX_AGE + 1);
  /** The part of each that is expenses which inflate. */
  readonly inflating = new Float64Array(MAX_AGE + 1);
  /** The probability that the first life is then in force. */
  readonly inForce = new Float64Array(MAX_AGE + 1);
  /** v at each index of the columns. */
  private discounts = new Float64Array(0);
  private yearly: { readonly discount?: Discount; readonly factors: Float64Array } = { factors: new Float64Array(0) };
  private readonly streams: Stream[] = [];

  /** For the policy that the valuer is at. Payments in advance on each date are taken as made if `settled`. */
  fill(policy: BookValuer, years: number, settled: boolean): void {
    const { plans, values, duration, size } = policy;
    const [plan] = plans;
    this.reserves.fill(NaN, 0, years + 1);
    const sums =
      plans.length === 1 && !plan.hasContinuous && duration >= 0
        ? values[0].shortcut(plan, duration, settled)
        : undefined;
    if (!sums) return;
    const { position, columns } = sums;
    const inForceNow = position.inForce;
    const last = Math.min(
      years,
      Math.floor((Math.min(columns.steps, columns.exhaustedAt) - 1 - position.step) / columns.m),
    );
    const discounts = this.discountsOf(sums, plan.parts, duration);
    const factors = this.yearlyFactors(policy.segment.basis.discount);
    let count = 0;
    for (const part of plan.parts) {
      if (size[part.per] * part.weight !== 0)
        (this.streams[count++] ??= new Stream()).start(sums, part, size[part.per] * part.weight);
    }

    for (let year = last; year >= 0; year--) {
      position.moveTo(duration + year, settled);
      let outgo = 0;
      let income = 0;
      let inflating = 0;
      for (let k = 0; k < count; k++) {
        const stream = this.streams[k];
        const value = stream.valueBackTo(sums, discounts);
        if (stream.isIncome) income += value;
        else outgo += value;
        if (stream.inflates) inflating += value;
      }
      if (position.inForce * position.secondAlive < NEGLIGIBLE_IN_FORCE) continue;
      this.reserves[year] = difference(outgo, income) / factors[year];
      this.inflating[year] = inflating / factors[year];
      this.inForce[year] = position.inForce / inForceNow;
    }
  }

  private discountsOf(
    { position, columns, windows }: TailSums,
    parts: readonly PlanItem[],
    duration: number,
  ): Float64Array {
    let end = position.step;
    for (const part of parts) end = Math.max(end, position.indexOf(part.end));
    if (this.discounts.length <= end) this.discounts = new Float64Array(2 * columns.steps + 1);
    windows.startAt(duration);
    return windows.discountsInto(this.discounts, position.step, end);
  }

  private yearlyFactors(discount: Discount): Float64Array {
    if (this.yearly.discount !== discount) {
      this.yearly = { discount, factors: new Float64Array(MAX_AGE + 1).map((_, year) => discount.factor(0, year)) };
    }
    return this.yearly.factors;
  }
}

const NONE = new Float64Array(0);

/** One of a policy's payments, summed from its end as the policy's position moves back. */
class Stream {
  isIncome = false;
  inflates = false;
  private part!: PlanItem;
  private amount = 0;
  private expected: Float64Array = NONE;
  private amounts: Float64Array = NONE;
  private end = 0;
  /** `total` is Σ expected payment·v from this index on. */
  private summedFrom = 0;
  private total = 0;

  start({ position, columns }: TailSums, part: PlanItem, amount: number): void {
    const { shape } = part;
    this.part = part;
    this.amount = amount;
    this.isIncome = part.role === 'premiums';
    this.inflates = part.per === PER.inflatingPolicy;
    this.end = position.indexOf(part.end);
    if (shape.isPaidOnce) return;
    this.expected = columns.expected(shape);
    this.amounts = columns.amounts(shape);
    this.summedFrom = this.end + shape.lag;
    this.total = 0;
  }

  /** At time 0, for a policy that is in force at the present position. */
  valueBackTo({ position }: TailSums, v: Float64Array): number {
    const { part, expected, amount, end } = this;
    const { shape } = part;
    if (shape.isPaidOnce) {
      const chance = position.chanceOfOnce(part);
      return chance > 0 ? amount * chance * v[end] : 0;
    }
    if (end <= position.step) return 0;
    const from = position.firstIndexOf(shape);
    let { total } = this;
    for (let k = this.summedFrom - 1; k >= from; k--) total += expected[k] * v[k];
    this.total = total;
    if (from < this.summedFrom) this.summedFrom = from;
    if (shape.dating === 'claim') total += position.firstClaims(shape, this.amounts) * v[from - 1];
    return amount * total * position.scaleOf(shape);
  }
}
