import type { CashFlow } from '../flows/cash-flow';
import { type Lapses, lapseShareAt } from '../flows/decrements';
import { type Cohort, SingleLife, type SurvivalModel } from '../mortality/life';
import { JointLife } from '../mortality/statuses';
import { NODE_FRACTIONS, NODES } from '../numerics/step-nodes';
import { wholePart } from '../time';
import type { Arena } from './arena';

/** The steps in a year of a grid that holds every date of these flows. Continuous ones take months. */
export function stepsAYear(flows: readonly Pick<CashFlow, 'm'>[]): number {
  if (flows.some(({ m }) => m === 52)) return 156;
  return flows.some(({ m }) => m > 1) ? 12 : 1;
}

/** Something about a life that is taken at `width` points of each step. */
export interface Sample {
  readonly id: number;
  readonly width: number;
  of(life: SurvivalModel, time: number, stepLength: number, point: number): number;
  /** That of a joint life, from those of its two. */
  joint(first: number, second: number): number;
}

const eitherDies = (first: number, second: number) => first + (1 - first) * second;

export const STEP_MORTALITY: Sample = {
  ...{ id: 0, width: 1, joint: eitherDies },
  of: (life, time, length) => life.mortality(time, time + length),
};
export const MORTALITY_TO_NODES: Sample = {
  ...{ id: 1, width: NODES, joint: eitherDies },
  of: (life, time, length, node) => life.mortality(time, time + length * NODE_FRACTIONS[node]),
};
export const FORCE_AT_NODES: Sample = {
  ...{ id: 2, width: NODES, joint: (first, second) => first + second },
  of: (life, time, length, node) => life.force(time + length * NODE_FRACTIONS[node]),
};

/** Samples are kept up to this age, and up to this many numbers in all: 32 MB. */
const KEPT_AGE = 160;
const KEPT_NUMBERS = 4_000_000;

/** A cohort's samples by step of attained age. They are known from `from` to before `to`. */
interface Kept {
  readonly values: Float64Array;
  from: number;
  to: number;
}

/** m steps a year from issue, with what lives of one cohort can share on them. No caller writes to a column of its. */
export class EvenGrid {
  private allTimes = new Float64Array(0);
  /** By the sample and the months of the age. Null marks what has been asked for once, which may be all. */
  private readonly samples = new Map<Cohort, (Kept | null | undefined)[]>();
  private keptNumbers = 0;
  private lapseColumns: { readonly lapses: Lapses; readonly shares: Float64Array }[] = [];

  constructor(readonly m: number) {}

  /** The `steps` + 1 times from that of step `first`. */
  times(first: number, steps: number): Float64Array {
    const length = first + steps + 1;
    if (this.allTimes.length < length) this.allTimes = new Float64Array(2 * length).map((_, k) => k / this.m);
    return this.allTimes.subarray(first, length);
  }

  /** At each of those times. */
  lapseShares(lapses: Lapses, first: number, steps: number): Float64Array {
    const length = first + steps + 1;
    const isSame = (known: { lapses: Lapses }) =>
      known.lapses.shares === lapses.shares && known.lapses.until === lapses.until;
    let shares = this.lapseColumns.find(isSame)?.shares;
    if (!shares || shares.length < length) {
      shares = this.times(0, 2 * length).map((time) => lapseShareAt(lapses, time));
      this.lapseColumns = [{ lapses, shares }, ...this.lapseColumns.filter((known) => !isSame(known))];
    }
    return shares.subarray(first, length);
  }

  /** For each of `steps` steps from `first`. */
  sample(sample: Sample, life: SurvivalModel, first: number, steps: number, arena: Arena): Float64Array {
    const { width } = sample;
    if (life instanceof JointLife) {
      const [x, y] = [life.x, life.y].map((each) => this.sample(sample, each, first, steps, arena));
      const column = arena.zeros(steps * width);
      for (let k = 0; k < column.length; k++) column[k] = sample.joint(x[k], y[k]);
      return column;
    }
    const kept = life instanceof SingleLife ? this.keptOf(sample, life) : undefined;
    const ageStep = wholePart(life.age * this.m);
    const [from, to] = [ageStep + first, ageStep + first + steps];
    if (!kept || to * width > kept.values.length) {
      return this.fill(arena.zeros(steps * width), sample, life, first);
    }
    const fillKept = (start: number, end: number) =>
      this.fill(kept.values.subarray(start * width, end * width), sample, life, start - ageStep);
    if (to < kept.from || from > kept.to) kept.from = kept.to = from;
    if (from < kept.from) fillKept(from, kept.from);
    if (to > kept.to) fillKept(kept.to, to);
    kept.from = Math.min(kept.from, from);
    kept.to = Math.max(kept.to, to);
    return kept.values.subarray(from * width, to * width);
  }

  private fill(column: Float64Array, sample: Sample, life: SurvivalModel, first: number): Float64Array {
    const { m } = this;
    for (let k = 0, step = first; k < column.length; step++) {
      for (let point = 0; point < sample.width; point++) column[k++] = sample.of(life, step / m, 1 / m, point);
    }
    return column;
  }

  private keptOf({ id, width }: Sample, { cohort, age }: SingleLife): Kept | null {
    if (this.keptNumbers > KEPT_NUMBERS) {
      this.samples.clear();
      this.keptNumbers = 0;
    }
    let columns = this.samples.get(cohort);
    if (!columns) {
      this.samples.set(cohort, (columns = []));
      // What the map keeps alive of the cohort itself.
      this.keptNumbers += 2000;
    }
    const slot = 12 * id + (this.m === 1 ? Math.round(12 * age) % 12 : 0);
    const known = columns[slot];
    if (known !== null) return (columns[slot] = known ?? null);
    // The columns of a couple run on until the younger has died.
    const values = new Float64Array(Math.ceil(Math.min(cohort.limitingAge + 30, KEPT_AGE)) * this.m * width);
    this.keptNumbers += values.length;
    return (columns[slot] = { values, from: 0, to: 0 });
  }
}
