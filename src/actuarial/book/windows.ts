import { SMALL_POWER, smallExp } from '../numerics/exponential';
import type { EvenDiscount, Piece } from './even-discount';
import type { LifeColumns } from './life-columns';

/** The stretch of a life's columns that a piece of the curve covers for any of its policies. */
export class Window {
  /** For the present policy: where the piece starts, between indexes, and its first index. */
  exactCut = NaN;
  cut = -1;
  /** The value at that policy's time 0 of 1 at the window's start. */
  factor = NaN;
  /** The same for a policy whose duration was `anchor`. */
  anchor = NaN;
  anchorFactor = NaN;
  /** e^(−δk/m), from the window's start. */
  readonly discounts: Float64Array;

  constructor(
    readonly piece: Piece,
    /** It runs from `first` to before `end`. */
    readonly first: number,
    readonly end: number,
    /** The windows lie end to end in one array, where index k is at `offset` + k. */
    readonly offset: number,
  ) {
    this.discounts = piece.discounts(end - first + 1);
  }

  /** The value at time 0 of 1 at an index. */
  discountAt(index: number): number {
    return this.factor * this.discounts[index - this.first];
  }
}

/** Where the pieces of a curve fall on a life's columns. Each policy meets the curve at its own duration. */
export class Windows {
  /** One for each piece that starts before the columns end, and then one that only marks the end of the last. */
  readonly all: Window[] = [];
  readonly count: number;
  /** Of the array in which they lie end to end. */
  readonly length: number;
  /** Each window's `factor`, side by side for the innermost loop. */
  readonly factors: Float64Array;
  /** The present policy's duration at time 0. A window is for that policy once it is within `reach`. */
  timeZero = NaN;
  /** Goes up whenever a cut moves, which it does not between policies in the same step. */
  cutsMoved = 0;
  private reached = 0;

  constructor(
    private readonly columns: LifeColumns,
    { pieces }: EvenDiscount,
    earliest: number,
    latest: number,
  ) {
    const last = columns.steps + 1;
    const startOf = (timeZero: number, k: number) =>
      k < pieces.length ? this.indexAt(timeZero + pieces[k].start) : last;
    let length = 0;
    for (let k = 0; k < pieces.length && startOf(earliest, k) < last; k++) {
      const first = startOf(earliest, k) | 0;
      const end = Math.min(last, Math.ceil(startOf(latest, k + 1)) + 1) | 0;
      this.all.push(new Window(pieces[k], first, end, length - first));
      length += end - first + 1;
    }
    this.count = this.all.length;
    this.length = length;
    this.factors = columns.arena.zeros(this.count);
    this.all.push(new Window(pieces[0], last, last, 0));
    for (const window of [this.all[0], this.all[this.count]]) window.exactCut = window.cut = window.first;
  }

  startAt(timeZero: number): void {
    if (timeZero === this.timeZero) return;
    this.timeZero = timeZero;
    this.reached = 0;
    this.addWindow();
  }

  /** Works out the windows as far as this index, and returns how many are known. */
  reach(index: number): number {
    while (this.reached < this.count && this.all[this.reached].exactCut <= index) this.addWindow();
    return this.reached;
  }

  /** The place of the window that holds an index, which need not be whole. */
  placeOf(index: number): number {
    // Most look-ups are of the policy's own step.
    if (index < this.all[1].exactCut) return 0;
    let low = 0;
    for (let high = this.reach(index) - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.all[middle].exactCut <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The place of the window that holds the whole index before this one. */
  placeBefore(index: number): number {
    let place = this.reach(index) - 1;
    while (place > 0 && this.all[place].cut >= index) place--;
    return place;
  }

  /** The value at time 0 of 1 at an index. */
  discountAt(index: number): number {
    return this.all[this.count === 1 ? 0 : this.placeOf(index)].discountAt(index);
  }

  /** Writes `discountAt` each index from `first` to `last`. */
  discountsInto(column: Float64Array, first: number, last: number): Float64Array {
    const count = this.reach(last);
    for (let place = 0; place < count; place++) {
      const window = this.all[place];
      const end = Math.min(last + 1, this.all[place + 1].cut);
      for (let k = Math.max(first, window.cut); k < end; k++) column[k] = window.discountAt(k);
    }
    return column;
  }

  private addWindow(): void {
    const { timeZero, columns } = this;
    const window = this.all[this.reached++];
    const { start, force, factor } = window.piece;
    // Policies come in order of duration, so a factor is nearly that of the last.
    const power = force * (timeZero - window.anchor);
    if (Math.abs(power) <= SMALL_POWER) window.factor = window.anchorFactor * smallExp(power);
    else {
      window.anchor = timeZero;
      window.anchorFactor = factor * Math.exp(force * (timeZero + start - (columns.first + window.first) / columns.m));
      window.factor = window.anchorFactor;
    }
    this.factors[this.reached - 1] = window.factor;
    if (this.reached === this.count) return;
    const next = this.all[this.reached];
    next.exactCut = this.indexAt(timeZero + next.piece.start);
    if (next.exactCut > next.cut - 1 && next.exactCut <= next.cut) return;
    next.cut = Math.ceil(next.exactCut) | 0;
    this.cutsMoved++;
  }

  /** Of a duration, kept within the columns. */
  private indexAt(duration: number): number {
    const { m, first, steps } = this.columns;
    const index = duration * m - first;
    return index < 0 ? 0 : index > steps + 1 ? steps + 1 : index;
  }
}
