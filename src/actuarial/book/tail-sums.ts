import { type Apvs, PolicyApvs, type Size } from '../contracts/line-items';
import { INSTANT } from '../time';
import type { EvenDiscount } from './even-discount';
import type { LifeColumns } from './life-columns';
import type { Plan, PlanItem, Shape } from './plan';
import { Position } from './position';
import { ShapeSums } from './shape-sums';
import { Windows } from './windows';

/**
 * A shortcut to the APVs of all the policies on one life, as commutation columns are. Where the force of interest is
 * constant, the payments between two dates are worth the difference of two tail sums, whatever the policy's duration
 * and term. A curve is several such pieces.
 */
export class TailSums {
  readonly position: Position;
  readonly windows: Windows;
  /** By the shape's id. */
  private readonly known: ShapeSums[] = [];
  private until = NaN;
  /** `until` as an index, and the first indexes whose payments it leaves out. */
  private stops = { exact: 0, inAdvance: 0, inArrears: 0 };

  /** The policies' durations at time 0 are from `earliest` to `latest`. */
  constructor(
    readonly columns: LifeColumns,
    discount: EvenDiscount,
    earliest: number,
    latest: number,
    /** Whether so few values are wanted that tail sums would cost more than they save. */
    private readonly isSparse: boolean,
  ) {
    this.position = new Position(columns);
    this.windows = new Windows(columns, discount, earliest, latest);
  }

  /**
   * At time 0, for a policy whose duration is then `timeZero`, and that is in force at the `position`.
   * With `until`, of the payments before that duration and those in arrears then.
   */
  apvs(plan: Plan, size: Size, timeZero: number, until = Infinity): Apvs {
    this.windows.startAt(timeZero);
    if (until !== this.until) this.stopAt(until);
    let benefits = 0;
    let expenses = 0;
    let premiums = 0;
    const { position } = this;
    const perPolicy = 1 / position.inForce;
    for (let k = 0; k < plan.parts.length; k++) {
      const part = plan.parts[k];
      const { shape, role } = part;
      const amount = size[part.per] * part.weight;
      if (amount === 0) continue;
      let value = amount * (shape.isPaidOnce ? this.valueOfOnce(part) : this.unscaledValueOf(part));
      if (!shape.isPaidOnce && value !== 0) value *= shape.followsFirstLife ? perPolicy : position.scaleOf(shape);
      if (role === 'benefits') benefits += value;
      else if (role === 'expenses') expenses += value;
      else premiums += value;
    }
    return new PolicyApvs(benefits, expenses, premiums);
  }

  private stopAt(until: number): void {
    const { m, first, steps } = this.columns;
    const exact = Math.min(until * m - first, steps + 1);
    const instant = INSTANT * m;
    this.until = until;
    this.stops = { exact, inAdvance: Math.ceil(exact - instant) | 0, inArrears: (Math.floor(exact + instant) + 1) | 0 };
  }

  private valueOfOnce(part: PlanItem): number {
    const { position, stops } = this;
    const { shape } = part;
    const chance = position.chanceOfOnce(part);
    const index = position.indexOf(part.end);
    const isPaid = chance > 0 && index < (shape.dating === 'single' ? stops.inAdvance : stops.inArrears);
    return isPaid ? chance * this.windows.discountAt(index) : 0;
  }

  /** Of the payments still to come, as the life's columns have them, on the terms of the last `apvs`. */
  unscaledValueOf({ shape, end: endTime }: PlanItem): number {
    const { position, stops } = this;
    const { step } = position;
    const end = position.indexOf(endTime);
    if (end <= step) return 0;
    const { dating } = shape;
    if (dating === 'continuous')
      return this.sumsOf(shape).integral(step + position.fraction, Math.min(end, stops.exact));
    const to = Math.min(end + shape.lag, dating === 'advance' ? stops.inAdvance : stops.inArrears);
    if (!this.isSparse || dating === 'claim') return this.sumsOf(shape).valueAt(position, to);
    const from = position.firstIndexOf(shape);
    return from < to ? this.dateByDate(shape, from, to) : 0;
  }

  /** Σ amount·probability·v, without a column of its own. */
  private dateByDate(shape: Shape, from: number, to: number): number {
    const { columns, windows } = this;
    const issue = columns.first;
    const amounts = shape.amounts(columns.grid, issue + columns.steps);
    const chances = columns.chanceAtDates(shape.chance);
    const stride = shape.stride(columns.m);
    const count = windows.reach(to);
    let value = 0;
    for (let place = windows.placeOf(from), k = columns.dateFrom(from, stride); k < to && place < count; place++) {
      const { discounts, first, factor } = windows.all[place];
      const end = Math.min(to, windows.all[place + 1].cut);
      let total = 0;
      for (; k < end; k += stride) total += amounts[issue + k] * chances[k] * discounts[k - first];
      value += factor * total;
    }
    return value;
  }

  private sumsOf(shape: Shape): ShapeSums {
    const known = this.known[shape.id] as ShapeSums | undefined;
    return known?.shape === shape ? known : (this.known[shape.id] = new ShapeSums(shape, this.columns, this.windows));
  }
}
