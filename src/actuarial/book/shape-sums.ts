import { NODES, NodeWeights } from '../numerics/step-nodes';
import type { LifeColumns } from './life-columns';
import type { Shape } from './plan';
import { Position } from './position';
import type { Window, Windows } from './windows';

/** A difference of two tail sums that would lose more digits than this is added up directly. */
const MOST_CANCELLED = 1e-4;

const nodeWeights = new NodeWeights();

/** One shape's expected payments on one life, discounted and summed from the end of each window. */
export class ShapeSums {
  private readonly amounts: Float64Array;
  private readonly expected: Float64Array;
  private readonly tails: Float64Array;
  private readonly isContinuous: boolean;
  /** The sums from each window's cut to the next's. They hold until a cut moves. */
  private readonly ofWindows: Float64Array;
  private windowsSummed = 0;
  private cutsMoved = -1;
  /** The last range that was summed. An earlier year of the same policy extends it. */
  private lastTimeZero = NaN;
  private lastFrom = 0;
  private lastTo = 0;
  private lastValue = NaN;

  /** For the last position's step: the first index to sum, and of a claim before it, the amount and the later steps' part. */
  private from = 0;
  private firstAmount = NaN;
  private laterClaims = NaN;
  private stepKey = -1;

  constructor(
    readonly shape: Shape,
    private readonly columns: LifeColumns,
    private readonly windows: Windows,
  ) {
    this.amounts = columns.amounts(shape);
    this.expected = columns.expected(shape);
    this.tails = columns.arena.zeros(windows.length);
    this.ofWindows = columns.arena.zeros(windows.count);
    this.isContinuous = shape.dating === 'continuous';
    for (let place = 0; place < windows.count; place++) this.sumBackwards(windows.all[place]);
  }

  /** The value at time 0 of the dated payments still to come at a position, before index `to`. */
  valueAt(position: Position, to: number): number {
    if (position.step + position.firstInAdvance !== this.stepKey) this.startStep(position);
    const { from } = this;
    const later = from < to ? this.sum(from, to) : 0;
    if (this.shape.dating !== 'claim' || from > to) return later;
    return later + (this.firstAmount * position.dying + this.laterClaims) * this.windows.discountAt(from - 1);
  }

  private startStep(position: Position): void {
    const { shape, amounts } = this;
    this.stepKey = position.step + position.firstInAdvance;
    this.from = position.firstIndexOf(shape);
    this.firstAmount = amounts[position.step];
    if (shape.dating === 'claim') this.laterClaims = position.laterClaims(shape, amounts);
  }

  /** The value at time 0 of the dated payments from index `from` to before `to`. */
  private sum(from: number, to: number): number {
    const { windows } = this;
    if (windows.count === 1) return this.valueIn(windows.all[0], from, to);
    const extendsLast = this.lastTo === to && this.lastFrom >= from && this.lastTimeZero === windows.timeZero;
    this.lastValue = extendsLast ? this.lastValue + this.across(from, this.lastFrom) : this.across(from, to);
    this.lastTimeZero = windows.timeZero;
    this.lastFrom = from;
    this.lastTo = to;
    return this.lastValue;
  }

  /** The same of a continuous column, whose limits need not be whole. */
  integral(from: number, to: number): number {
    const { all } = this.windows;
    const count = this.windows.reach(to);
    let value = 0;
    for (let place = this.windows.placeOf(from); place < count && all[place].exactCut < to; place++) {
      const window = all[place];
      const start = Math.max(from, window.exactCut);
      const end = Math.min(to, all[place + 1].exactCut);
      if (start >= end) continue;
      const partSteps = this.partOfStep(window, end) - this.partOfStep(window, start);
      value += window.factor * (this.between(window, start | 0, end | 0) + partSteps);
    }
    return value;
  }

  private across(from: number, to: number): number {
    if (from === to) return 0;
    const { windows, ofWindows } = this;
    const { all } = windows;
    const last = windows.placeBefore(to);
    const first = windows.placeOf(from);
    if (first >= last) return this.valueIn(all[first], from, to);
    if (this.cutsMoved !== windows.cutsMoved) this.windowsSummed = 0;
    this.cutsMoved = windows.cutsMoved;
    while (this.windowsSummed < last - 1) this.sumWindow(++this.windowsSummed);

    const { factors } = windows;
    let value = this.valueIn(all[first], from, all[first + 1].cut);
    for (let place = first + 1; place < last; place++) value += factors[place] * ofWindows[place];
    return value + this.valueIn(all[last], all[last].cut, to);
  }

  private sumWindow(place: number): void {
    const { all } = this.windows;
    this.ofWindows[place] = this.between(all[place], all[place].cut, all[place + 1].cut);
  }

  private valueIn(window: Window, from: number, to: number): number {
    return window.factor * this.between(window, from, to);
  }

  /** Discounted to the window's start, as all that follow are. */
  private between(window: Window, from: number, to: number): number {
    const whole = this.tails[window.offset + from];
    const part = whole - this.tails[window.offset + to];
    return Math.abs(part) >= MOST_CANCELLED * Math.abs(whole) ? part : this.termByTerm(window, from, to);
  }

  private termByTerm(window: Window, from: number, to: number): number {
    let total = 0;
    for (let index = from; index < to; index++) total += this.term(window, index);
    return total;
  }

  /** Of a continuous column, from the start of the step that holds `index` up to it. */
  private partOfStep(window: Window, index: number): number {
    const step = index | 0;
    return step === index ? 0 : this.term(window, step, nodeWeights.sharesBefore(index - step));
  }

  private term(window: Window, index: number, shares?: Float64Array): number {
    const { expected } = this;
    const discount = window.discounts[index - window.first];
    if (!this.isContinuous) return expected[index] * discount;
    if (index === this.columns.steps) return 0;
    const { discounts } = window.piece.withinStep();
    let total = 0;
    for (let node = 0; node < NODES; node++) {
      total += expected[index * NODES + node] * discounts[node] * (shares ? shares[node] : 1);
    }
    return total * discount;
  }

  private sumBackwards(window: Window): void {
    const { tails, expected } = this;
    const { first, end, offset, discounts } = window;
    let total = 0;
    if (this.isContinuous) for (let k = end - 1; k >= first; k--) tails[offset + k] = total += this.term(window, k);
    else for (let k = end - 1; k >= first; k--) tails[offset + k] = total += expected[k] * discounts[k - first];
  }
}
