import { countAtMost } from '../numerics/arrays';
import type { EvenDiscount, Piece } from './even-discount';
import type { LifeColumns } from './life-columns';

/**
 * Where the pieces of a curve fall on a life's columns. Each policy meets the curve at its own duration, so a piece's
 * *window* is every index that it covers for any of the life's policies, and its *cut* is where it starts for one.
 */
export class Windows {
  readonly pieces: readonly Piece[];
  /** The pieces that start before the columns end. */
  readonly count: number;
  /** Each window, from its first index to before its end. */
  readonly firsts: number[] = [];
  readonly ends: number[] = [];
  /** The windows lie end to end in one array of this length, where index k of a piece is at its offset + k. */
  readonly length: number;
  readonly offsets: number[] = [];

  /** The present policy's duration at time 0. What follows is for that policy, and for the pieces within `reach`. */
  timeZero = NaN;
  /** The first index in each piece, and the same between indexes. */
  readonly cuts: Float64Array;
  readonly exactCuts: Float64Array;
  /** The value at time 0 of 1 at the start of each window. */
  readonly factors: Float64Array;
  private reached = 0;

  constructor(
    private readonly columns: LifeColumns,
    { pieces }: EvenDiscount,
    earliest: number,
    latest: number,
  ) {
    this.pieces = pieces;
    const last = columns.steps + 1;
    let length = 0;
    for (let piece = 0; piece < pieces.length && this.indexAt(earliest, piece) < last; piece++) {
      const first = Math.floor(this.indexAt(earliest, piece));
      const end = Math.min(last, Math.ceil(this.indexAt(latest, piece + 1)) + 1);
      pieces[piece].discounts(end - first + 1);
      this.firsts.push(first);
      this.ends.push(end);
      this.offsets.push(length - first);
      length += end - first + 1;
    }
    this.count = this.firsts.length;
    this.length = length;
    this.cuts = columns.arena.zeros(this.count + 1);
    this.exactCuts = columns.arena.zeros(this.count + 1);
    this.factors = columns.arena.zeros(this.count);
    this.cuts[0] = this.exactCuts[0] = this.firsts[0];
  }

  startAt(timeZero: number): void {
    if (timeZero === this.timeZero) return;
    this.timeZero = timeZero;
    this.reached = 0;
    this.addPiece();
  }

  /** Works out the pieces as far as this index, and returns how many are known. */
  reach(index: number): number {
    while (this.reached < this.count && this.exactCuts[this.reached] <= index) this.addPiece();
    return this.reached;
  }

  /** The piece that holds an index within reach, by `cuts` or `exactCuts`. */
  pieceAt(cuts: Float64Array, index: number): number {
    return this.reached === 1 || index < cuts[1] ? 0 : countAtMost(cuts, index, this.reached) - 1;
  }

  /** The value at time 0 of 1 at an index. */
  discountAt(index: number): number {
    this.reach(index);
    const piece = this.pieceAt(this.cuts, index);
    return this.factors[piece] * this.discountWithin(piece, index);
  }

  /** Writes `discountAt` each index from `first` to `last`. */
  discountsInto(column: Float64Array, first: number, last: number): Float64Array {
    const count = this.reach(last);
    for (let piece = 0; piece < count; piece++) {
      const discounts = this.pieces[piece].discounts(0);
      const [factor, start, end] = [this.factors[piece], this.firsts[piece], Math.min(last + 1, this.cuts[piece + 1])];
      for (let k = Math.max(first, this.cuts[piece]); k < end; k++) column[k] = factor * discounts[k - start];
    }
    return column;
  }

  /** From the start of the piece's window. */
  discountWithin(piece: number, index: number): number {
    return this.pieces[piece].discounts(0)[index - this.firsts[piece]];
  }

  private addPiece(): void {
    const piece = this.reached++;
    const { start, force, factor } = this.pieces[piece];
    const { m, first } = this.columns;
    this.factors[piece] = factor * Math.exp(force * (this.timeZero + start - (first + this.firsts[piece]) / m));
    this.exactCuts[piece + 1] = this.indexAt(this.timeZero, piece + 1);
    this.cuts[piece + 1] = Math.ceil(this.exactCuts[piece + 1]);
  }

  /** Where a piece starts, for a policy of this duration at time 0, kept within the columns. */
  private indexAt(timeZero: number, piece: number): number {
    const { m, first, steps } = this.columns;
    if (piece === this.pieces.length) return steps + 1;
    return Math.min(steps + 1, Math.max(0, (timeZero + this.pieces[piece].start) * m - first));
  }
}
