import { cashFlow, LEVEL } from '../flows/cash-flow';
import { NODES, NodeWeights } from '../numerics/step-nodes';
import type { Size } from '../contracts/line-items';
import type { Band, DatedAmounts } from './dated-amounts';
import type { LifeColumns } from './life-columns';
import type { Chance, Plan, Shape } from './plan';
import type { Position } from './position';

/** The chances that count a policy as in force: the first alone, unless there is a survivor. */
const COUNTED = (['inForce', 'secondAlive', 'bothAlive'] as const).map((chance) => ({
  chance,
  flow: cashFlow('survivor', LEVEL, {}),
}));

/** The weights of some policies on each node, by the policy year in which they end. */
class WeightsByEnd {
  isUsed = false;
  private weights = new Float64Array(0);
  private ends = new Uint8Array(0);
  private last = 0;
  private readonly running = new Float64Array(NODES);

  add(year: number, amount: number, nodeWeights: Float64Array): void {
    if (year >= this.ends.length) this.grow(2 * year + 1);
    for (let node = 0; node < nodeWeights.length; node++)
      this.weights[year * NODES + node] += amount * nodeWeights[node];
    this.ends[year] = 1;
    this.last = Math.max(this.last, year);
    this.isUsed = true;
  }

  /**
   * Visits each stretch of years with the weights of the policies that run through it, and empties itself. It goes from
   * the last year back, so that nothing is ever taken away and a line that has ended is exactly 0.
   */
  drain(firstYear: number, visit: (fromYear: number, toYear: number, weights: Float64Array) => void): void {
    const { weights, ends, running } = this;
    running.fill(0);
    for (let to = this.last, from = to; to >= firstYear; to = from) {
      for (let node = 0; node < NODES; node++) running[node] += weights[to * NODES + node];
      weights.fill(0, to * NODES, (to + 1) * NODES);
      ends[to] = 0;
      do from--;
      while (from >= firstYear && !ends[from]);
      visit(from, to, running);
    }
    this.last = 0;
    this.isUsed = false;
  }

  private grow(years: number): void {
    const [weights, ends] = [new Float64Array(years * NODES), new Uint8Array(years)];
    weights.set(this.weights);
    ends.set(this.ends);
    this.weights = weights;
    this.ends = ends;
  }
}

const ON_DATE = Float64Array.of(1);

/**
 * A shortcut to the expected payments of many policies: those on one life that are in the same step at time 0. Their
 * payments are the life's columns times weights that change only where a term ends, so one pass serves them all.
 */
export class SameStep {
  private open: { columns: LifeColumns; dated: DatedAmounts; step: number; band: Band } | undefined = undefined;
  private readonly byShape = new Map<Shape, { weights: WeightsByEnd; first: number }>();
  private used: Shape[] = [];
  private readonly counted = COUNTED.map(() => new WeightsByEnd());
  private readonly bandWeights = new NodeWeights();
  private readonly stepWeights = new NodeWeights();

  /** `step` and `fraction` place the policy at time 0 on the columns, where before its issue `position` does not. */
  add(policy: PlacedPolicy): void {
    const { columns, dated, position, plan, size, count, step, fraction, coverEnd } = policy;
    const band = dated.bandOf(fraction);
    if (this.open?.columns !== columns || this.open.step !== step || this.open.band !== band) this.flush();
    this.open ??= { columns, dated, step, band };
    const nodeWeights =
      fraction === 0 ? ON_DATE : this.bandWeights.interpolating((fraction - band.from) / (band.to - band.from));

    for (const part of plan.parts) {
      const { shape } = part;
      const amount = count * size[part.per] * part.weight;
      const end = position.indexOf(part.end);
      if (amount === 0) continue;
      if (shape.isPaidOnce) {
        const chance = position.chanceOfOnce(part);
        if (chance > 0) payOnce(band, shape, end - step, amount * chance, nodeWeights);
      } else if (end > position.step) {
        const scaled = amount * position.scaleOf(shape);
        if (shape.dating === 'claim') {
          const claims = scaled * position.firstClaims(shape, columns.amounts(shape));
          payOnce(band, shape, position.claimIndex(shape) - step, claims, nodeWeights);
        }
        this.weightsOf(shape, position).add(columns.yearAt(end), scaled, nodeWeights);
      }
    }

    const end = position.indexOf(coverEnd);
    if (!policy.isCounted || end <= position.step) return;
    const isWholeStep = fraction === 0 || band.to - band.from === 1;
    const atNodes = isWholeStep ? nodeWeights : this.stepWeights.interpolating(fraction);
    for (let k = 0; k < (columns.decrements.survivor ? COUNTED.length : 1); k++) {
      this.counted[k].add(columns.yearAt(end), count * position.scaleOf(COUNTED[k]), atNodes);
    }
  }

  /** Adds the payments of the policies so far to their dated amounts. */
  flush(): void {
    if (!this.open) return;
    const { columns, dated, step, band } = this.open;
    for (const shape of this.used) this.flushShape(shape, columns, step, band);
    COUNTED.forEach(({ chance }, k) => {
      if (this.counted[k].isUsed) flushCount(this.counted[k], chance, columns, dated.counts, step, band);
    });
    // A life's own shapes are many, and never come again.
    if (this.byShape.size > 1000) this.byShape.clear();
    this.used = [];
    this.open = undefined;
  }

  private weightsOf(shape: Shape, position: Position): WeightsByEnd {
    let known = this.byShape.get(shape);
    if (!known) this.byShape.set(shape, (known = { weights: new WeightsByEnd(), first: 0 }));
    if (known.weights.isUsed) return known.weights;
    this.used.push(shape);
    known.first = position.firstIndexOf(shape);
    return known.weights;
  }

  private flushShape(shape: Shape, columns: LifeColumns, step: number, band: Band): void {
    const { weights, first } = this.byShape.get(shape) ?? { weights: new WeightsByEnd(), first: 0 };
    const { m } = columns;
    const expected = columns.expected(shape);
    const column = band.column(shape.line, shape.dating, columns.steps - step + 1);
    const stride = shape.stride(m);
    const width = shape.dating === 'continuous' ? NODES : 1;
    const { lag } = shape;
    weights.drain(columns.yearAt(Math.max(0, step)) + 1, (fromYear, toYear, running) => {
      const from = Math.max(first, fromYear * m - columns.first + lag);
      const onDate = columns.dateFrom(from, stride);
      const to = toYear * m - columns.first + lag;
      const add = band.fractions.length === 1 ? addToOne : addToNodes;
      add(column, expected, (onDate * width) | 0, (to * width) | 0, stride, (step * width) | 0, running);
    });
  }
}

export interface PlacedPolicy {
  readonly columns: LifeColumns;
  readonly dated: DatedAmounts;
  readonly position: Position;
  readonly plan: Plan;
  readonly size: Size;
  readonly count: number;
  readonly coverEnd: number;
  readonly step: number;
  readonly fraction: number;
  readonly isCounted: boolean;
}

/** `date` counts steps from time 0. */
function payOnce(band: Band, { line, dating }: Shape, date: number, amount: number, nodeWeights: Float64Array): void {
  const column = band.column(line, dating, date + 1);
  const { length } = nodeWeights;
  for (let node = 0; node < length; node++) column[date * length + node] += amount * nodeWeights[node];
}

function addToOne(
  column: Float64Array,
  expected: Float64Array,
  from: number,
  to: number,
  stride: number,
  shift: number,
  weights: Float64Array,
) {
  const weight = weights[0];
  for (let k = from; k < to; k += stride) column[k - shift] += expected[k] * weight;
}

/** The innermost loop of a book's cash flows, written out for the six nodes. */
function addToNodes(
  column: Float64Array,
  expected: Float64Array,
  from: number,
  to: number,
  stride: number,
  shift: number,
  weights: Float64Array,
) {
  const w0 = weights[0];
  const w1 = weights[1];
  const w2 = weights[2];
  const w3 = weights[3];
  const w4 = weights[4];
  const w5 = weights[5];
  for (let k = from, j = (from - shift) * NODES; k < to; k += stride, j += stride * NODES) {
    const amount = expected[k];
    column[j] += amount * w0;
    column[j + 1] += amount * w1;
    column[j + 2] += amount * w2;
    column[j + 3] += amount * w3;
    column[j + 4] += amount * w4;
    column[j + 5] += amount * w5;
  }
}

/** A policy counts from just after its issue until just before its cover ends. */
function flushCount(
  weights: WeightsByEnd,
  chance: Chance,
  columns: LifeColumns,
  counts: Float64Array,
  step: number,
  band: Band,
) {
  const { m } = columns;
  const isOnDate = band.fractions.length === 1;
  const chances = isOnDate ? columns.chanceAtDates(chance) : columns.chanceAtNodes(chance);
  const first = Math.max(step + 1, isOnDate ? 1 : 0);
  weights.drain(columns.yearAt(Math.max(0, step)) + 1, (fromYear, toYear, running) => {
    const from = Math.max(first, fromYear * m - columns.first);
    const to = Math.min(toYear * m - columns.first, step + counts.length);
    if (isOnDate) addToOne(counts, chances, from, to, 1, step, running);
    else addAcrossNodes(counts, chances, from | 0, to | 0, step | 0, running);
  });
}

function addAcrossNodes(
  counts: Float64Array,
  chances: Float64Array,
  from: number,
  to: number,
  shift: number,
  weights: Float64Array,
) {
  const w0 = weights[0];
  const w1 = weights[1];
  const w2 = weights[2];
  const w3 = weights[3];
  const w4 = weights[4];
  const w5 = weights[5];
  for (let k = from, j = from * NODES; k < to; k++, j += NODES) {
    const firstHalf = chances[j] * w0 + chances[j + 1] * w1 + chances[j + 2] * w2;
    counts[k - shift] += firstHalf + chances[j + 3] * w3 + chances[j + 4] * w4 + chances[j + 5] * w5;
  }
}
