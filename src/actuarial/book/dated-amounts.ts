import { type Line, LINES } from '../contracts/line-items';
import { MAX_MONTHS, type PaymentSink } from '../contracts/statement';
import { type Discount, steepestForce } from '../interest/discount';
import { countAtMost } from '../numerics/arrays';
import { NODE_FRACTIONS, NODE_WEIGHTS, NODES, NodeWeights } from '../numerics/step-nodes';
import type { Dating } from './plan';

/** A break of the curve this near to another, or to a date of the grid, is taken to be there. In steps. */
const NEAREST_BREAK = 1e-6;

const TIMINGS = ['advance', 'arrears', 'continuous'] as const;

/**
 * The policies that are about equally far through their step at time 0. A payment's discount is smooth in that
 * fraction, so each policy is spread over the band's nodes. One band is for those that are on a date of the grid.
 */
export class Band {
  readonly fractions: readonly number[];
  /** By line and timing. Entry (n·nodes in a step + node of the step)·fractions + fraction is for step n from time 0. */
  readonly columns: (Float64Array | undefined)[] = [];

  constructor(
    readonly from: number,
    readonly to: number,
  ) {
    this.fractions = from === to ? [0] : NODE_FRACTIONS.map((node) => from + (to - from) * node);
  }

  /** With room for at least so many steps. */
  column(line: Line, dating: Dating, steps: number): Float64Array {
    const timing = dating === 'continuous' ? 2 : dating === 'advance' || dating === 'single' ? 0 : 1;
    const slot = TIMINGS.length * LINES.indexOf(line) + timing;
    const length = steps * this.fractions.length * (dating === 'continuous' ? NODES : 1);
    const known = this.columns[slot];
    if (known && known.length >= length) return known;
    const longer = (this.columns[slot] = new Float64Array(2 * length));
    longer.set(known ?? []);
    return longer;
  }
}

/** A book's expected payments by their time from time 0, on a grid of m steps a year, where m is a multiple of 12. */
export class DatedAmounts {
  /** In force after each step. */
  readonly counts: Float64Array;
  private readonly onDate = new Band(0, 0);
  private readonly bands: readonly Band[];
  private readonly breaks: readonly number[];
  private readonly bandStarts: readonly number[];

  /** No band holds a fraction at which a payment meets a break of the discounts, or is too wide for their force. */
  constructor(
    readonly m: number,
    discounts: readonly Discount[],
  ) {
    const breaks = (this.breaks = discounts[0].breaks);
    const parts = Math.ceil(Math.max(...discounts.map(steepestForce)) + 1e-9);
    const edges = [
      ...Array.from({ length: parts }, (_, k) => k / parts),
      ...breaks.map((time) => Math.ceil(time * m) - time * m).filter((edge) => edge < 1 - NEAREST_BREAK),
    ].sort((a, b) => a - b);
    this.bandStarts = edges.filter((edge, k) => k === 0 || edge - edges[k - 1] > NEAREST_BREAK);
    this.bands = this.bandStarts.map((from, k) => new Band(from, this.bandStarts.at(k + 1) ?? 1));
    this.counts = new Float64Array((MAX_MONTHS * m) / 12 + 1);
  }

  bandOf(fraction: number): Band {
    return fraction === 0 ? this.onDate : this.bands[countAtMost(this.bandStarts, fraction) - 1];
  }

  postTo(sink: PaymentSink): void {
    for (const band of [this.onDate, ...this.bands]) {
      band.columns.forEach((column, slot) => {
        const [line, timing] = [LINES[Math.floor(slot / TIMINGS.length)], TIMINGS[slot % TIMINGS.length]];
        if (column && timing === 'continuous') this.postContinuous(sink, line, band, column);
        else if (column) this.postDiscrete(sink, line, band, column, timing === 'advance' && band === this.onDate);
      });
    }
    for (let month = 0; month < MAX_MONTHS; month++) sink.count?.(month, this.counts[((month + 1) * this.m) / 12]);
  }

  private postDiscrete(
    sink: PaymentSink,
    line: Line,
    { fractions }: Band,
    column: Float64Array,
    opensStep: boolean,
  ): void {
    for (let entry = 0; entry < column.length; entry++) {
      if (column[entry] === 0) continue;
      const date = Math.floor(entry / fractions.length);
      const step = opensStep ? date : Math.max(0, date - 1);
      sink.pay(line, this.monthOf(step), (date - fractions[entry % fractions.length]) / this.m, column[entry]);
    }
  }

  /** A policy's step straddles two of the statement's, and perhaps a break, so each part gets nodes of its own. */
  private postContinuous(sink: PaymentSink, line: Line, { fractions }: Band, column: Float64Array): void {
    const { m } = this;
    const weights = new NodeWeights();
    const rates = new Float64Array(NODES);
    for (let step = 0; step < column.length / (NODES * fractions.length); step++) {
      fractions.forEach((fraction, place) => {
        for (let node = 0; node < NODES; node++) {
          rates[node] = column[(step * NODES + node) * fractions.length + place] / NODE_WEIGHTS[node];
        }
        if (rates.every((rate) => rate === 0)) return;
        const start = step - fraction;
        const breaks = this.breaks.map((time) => time * m).filter((at) => at > start && at < start + 1);
        const cuts = [Math.max(0, start), step, start + 1, ...breaks].sort((a, b) => a - b);
        for (let k = 1; k < cuts.length; k++) {
          const length = cuts[k] - cuts[k - 1];
          for (let node = 0; node < NODES && length > 0; node++) {
            const at = cuts[k - 1] + length * NODE_FRACTIONS[node];
            const rate = weights.interpolating(at - start).reduce((total, weight, j) => total + weight * rates[j], 0);
            sink.pay(line, this.monthOf(Math.floor(at)), at / m, rate * length * NODE_WEIGHTS[node]);
          }
        }
      });
    }
  }

  private monthOf(step: number): number {
    return Math.floor((12 * step) / this.m);
  }
}
