import type { Apvs, Size } from '../contracts/line-items';
import { NODES, NodeWeights } from '../numerics/step-nodes';
import { INSTANT } from '../time';
import type { EvenDiscount } from './even-discount';
import type { LifeColumns } from './life-columns';
import type { Plan, PlanItem, Shape } from './plan';
import { Position } from './position';
import { Windows } from './windows';

/** A difference of two tail sums that would lose more digits than this is added up directly. */
const MOST_CANCELLED = 1e-4;

/** One shape's expected payments, discounted and summed from the end of each window. */
class Sums {
  /** The last range that was summed. A later year of the same policy extends it. */
  last = { timeZero: NaN, from: 0, to: 0, value: 0 };

  constructor(
    readonly owner: TailSums,
    readonly amounts: Float64Array,
    readonly expected: Float64Array,
    readonly tails: Float64Array,
    readonly isContinuous: boolean,
  ) {}
}

/**
 * A shortcut to the APVs of all the policies on one life, as commutation columns are. Where the force of interest is
 * constant, the payments between two dates are worth the difference of two tail sums, whatever the policy's duration
 * and term. A curve is several such pieces.
 */
export class TailSums {
  readonly position: Position;
  readonly windows: Windows;
  private readonly known = new Map<Shape, Sums>();
  private nodeWeights: NodeWeights | undefined = undefined;

  /** The policies' durations at time 0 are from `earliest` to `latest`. */
  constructor(
    readonly columns: LifeColumns,
    discount: EvenDiscount,
    earliest: number,
    latest: number,
  ) {
    this.position = new Position(columns);
    this.windows = new Windows(columns, discount, earliest, latest);
  }

  /**
   * At time 0, for a policy whose duration is then `timeZero`, and that is in force at the `position`.
   * With `until`, of the payments before that duration and those in arrears then.
   */
  apvs(plan: Plan, size: Size, timeZero: number, until = Infinity): Apvs {
    const { m, first } = this.columns;
    const limit = until * m - first;
    this.windows.startAt(timeZero);
    const apvs = { benefits: 0, expenses: 0, premiums: 0 };
    for (const part of plan.parts) {
      const amount = size[part.per] * part.weight;
      if (amount === 0) continue;
      const value = amount * this.valueOf(part, limit);
      if (part.role === 'benefits') apvs.benefits += value;
      else if (part.role === 'expenses') apvs.expenses += value;
      else apvs.premiums += value;
    }
    return apvs;
  }

  private valueOf(part: PlanItem, limit: number): number {
    const { position, columns, windows } = this;
    const { shape } = part;
    const instant = INSTANT * columns.m;
    if (shape.dating !== 'single' && shape.dating !== 'maturity') {
      const value = this.unscaledValueOf(part, limit);
      return value === 0 ? 0 : value * position.scaleOf(shape);
    }
    const chance = position.chanceOfOnce(part);
    if (chance === 0) return 0;
    const index = position.indexOf(part.end);
    const isPaid = shape.dating === 'single' ? index < limit - instant : index <= limit + instant;
    return isPaid ? chance * windows.discountAt(index) : 0;
  }

  /** Of the payments still to come, as the life's columns have them. `limit` is `until` as an index. */
  unscaledValueOf({ shape, end: endTime }: PlanItem, limit = Infinity): number {
    const { position } = this;
    const { step } = position;
    const end = position.indexOf(endTime);
    if (end <= step) return 0;
    const sums = this.sumsOf(shape);
    const instant = INSTANT * this.columns.m;
    const afterLimit = Math.floor(limit + instant) + 1;
    switch (shape.dating) {
      case 'continuous':
        return this.sum(sums, step + position.fraction, Math.min(end, limit));
      case 'advance':
        return this.sum(sums, position.firstInAdvance, Math.min(end, Math.ceil(limit - instant)));
      case 'lapse':
        return this.sum(sums, step + 1, Math.min(end, afterLimit));
      case 'claim': {
        const paidAt = position.claimIndex(shape);
        if (paidAt >= afterLimit) return 0;
        const firstClaims = position.firstClaims(shape, sums.amounts) * this.windows.discountAt(paidAt);
        return firstClaims + this.sum(sums, paidAt + 1, Math.min(end + 1, afterLimit));
      }
      default:
        return this.sum(sums, step + 1, Math.min(end + 1, afterLimit));
    }
  }

  /** The value at time 0 of the column from index `from` to before `to`, which are whole unless it is continuous. */
  private sum(sums: Sums, from: number, to: number): number {
    if (from >= to) return 0;
    const { windows } = this;
    if (windows.count === 1) return windows.factors[0] * this.within(sums, 0, from, to);

    const { last } = sums;
    const extendsLast = last.timeZero === windows.timeZero && last.to === to && last.from >= from;
    const stop = extendsLast ? last.from : to;
    let value = extendsLast ? last.value : 0;
    const count = windows.reach(stop);
    const { factors } = windows;
    const cuts = sums.isContinuous ? windows.exactCuts : windows.cuts;
    for (let piece = windows.pieceAt(cuts, from); piece < count; piece++) {
      const a = Math.max(from, cuts[piece]);
      const b = Math.min(stop, cuts[piece + 1]);
      if (a < b) value += factors[piece] * this.within(sums, piece, a, b);
      if (b === stop) break;
    }
    last.timeZero = windows.timeZero;
    last.from = from;
    last.to = to;
    return (last.value = value);
  }

  /** Discounted to the start of the piece's window. */
  private within(sums: Sums, piece: number, from: number, to: number): number {
    if (!sums.isContinuous) return this.wholeSteps(sums, piece, from, to);
    const [first, last] = [Math.floor(from), Math.floor(to)];
    const before = (step: number, fraction: number) => (fraction === 0 ? 0 : this.term(sums, piece, step, fraction));
    return this.wholeSteps(sums, piece, first, last) - before(first, from - first) + before(last, to - last);
  }

  private wholeSteps(sums: Sums, piece: number, from: number, to: number): number {
    const offset = this.windows.offsets[piece];
    const whole = sums.tails[offset + from];
    const part = whole - sums.tails[offset + to];
    if (Math.abs(part) >= MOST_CANCELLED * Math.abs(whole)) return part;
    let total = 0;
    for (let index = from; index < to; index++) total += this.term(sums, piece, index);
    return total;
  }

  /** One entry of a column, discounted as its tail sums are. Of a continuous one, the first `fraction` of the step. */
  private term({ expected, isContinuous }: Sums, piece: number, index: number, fraction = 1): number {
    const discount = this.windows.discountWithin(piece, index);
    if (!isContinuous) return expected[index] * discount;
    if (index === this.columns.steps) return 0;
    const { discounts } = this.windows.pieces[piece].withinStep();
    const shares = fraction === 1 ? undefined : (this.nodeWeights ??= new NodeWeights()).sharesBefore(fraction);
    let total = 0;
    for (let node = 0; node < NODES; node++)
      total += expected[index * NODES + node] * discounts[node] * (shares ? shares[node] : 1);
    return total * discount;
  }

  private sumsOf(shape: Shape): Sums {
    const { recent } = shape;
    if (recent instanceof Sums && recent.owner === this) return recent;
    const sums = this.known.get(shape) ?? this.build(shape);
    shape.recent = sums;
    return sums;
  }

  private build(shape: Shape): Sums {
    const { columns, windows } = this;
    const expected = columns.expected(shape);
    const tails = columns.arena.zeros(windows.length);
    const sums = new Sums(this, columns.amounts(shape), expected, tails, shape.dating === 'continuous');
    for (let piece = 0; piece < windows.count; piece++) {
      const [first, end, offset] = [windows.firsts[piece], windows.ends[piece], windows.offsets[piece]];
      const discounts = windows.pieces[piece].discounts(end - first);
      let total = 0;
      if (sums.isContinuous)
        for (let k = end - 1; k >= first; k--) tails[offset + k] = total += this.term(sums, piece, k);
      else for (let k = end - 1; k >= first; k--) tails[offset + k] = total += expected[k] * discounts[k - first];
    }
    this.known.set(shape, sums);
    return sums;
  }
}
