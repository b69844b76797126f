import type { CashFlow } from '../flows/cash-flow';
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
const KEPT_AGE = 150;
const KEPT_NUMBERS = 4_000_000;

/** m steps a year from issue, with what lives of one cohort can share on them. */
export class EvenGrid {
  private allTimes = new Float64Array(0);
  /** By the sample and the months of the age. Null marks what has been asked for once, which may be all. */
  private readonly samples = new Map<Cohort, (Float64Array | null | undefined)[]>();
  private kept = 0;

  constructor(readonly m: number) {}

  /** The `steps` + 1 times from that of step `first`. */
  times(first: number, steps: number): Float64Array {
    const length = first + steps + 1;
    if (this.allTimes.length < length) this.allTimes = new Float64Array(2 * length).map((_, k) => k / this.m);
    return this.allTimes.subarray(first, length);
  }

  /** For each of `steps` steps from `first`. */
  sample(sample: Sample, life: SurvivalModel, first: number, steps: number, arena: Arena): Float64Array {
    if (life instanceof JointLife) {
      const column = this.sample(sample, life.x, first, steps, arena);
      const other = this.sample(sample, life.y, first, steps, arena);
      for (let k = 0; k < column.length; k++) column[k] = sample.joint(column[k], other[k]);
      return column;
    }
    const { m } = this;
    const { width } = sample;
    const column = arena.zeros(steps * width);
    const known = life instanceof SingleLife ? this.knownOf(sample, life) : NOTHING_KNOWN;
    const start = (wholePart(life.age * m) + first) * width;
    for (let k = 0; k < column.length; k++) {
      // 0 stands for what is not known yet, and is rarely the value.
      let value = start + k < known.length ? known[start + k] : 0;
      if (value === 0) {
        value = sample.of(life, (first + Math.floor(k / width)) / m, 1 / m, k % width);
        if (start + k < known.length) known[start + k] = value;
      }
      column[k] = value;
    }
    return column;
  }

  /** By step of attained age. */
  private knownOf({ id, width }: Sample, { cohort, age }: SingleLife): Float64Array {
    if (this.kept > KEPT_NUMBERS) {
      this.samples.clear();
      this.kept = 0;
    }
    let columns = this.samples.get(cohort);
    if (!columns) {
      this.samples.set(cohort, (columns = []));
      // What the map keeps alive of the cohort itself.
      this.kept += 2000;
    }
    const slot = 12 * id + (this.m === 1 ? Math.round(12 * age) % 12 : 0);
    if (columns[slot] === undefined) {
      columns[slot] = null;
    } else if (columns[slot] === null) {
      columns[slot] = new Float64Array(Math.ceil(Math.min(cohort.limitingAge + 1, KEPT_AGE)) * this.m * width);
      this.kept += columns[slot].length;
    }
    return columns[slot] ?? NOTHING_KNOWN;
  }
}

const NOTHING_KNOWN = new Float64Array(0);
