import { check, finite, SHARE } from '../checks';
import { badInput, GrauntError } from '../errors';
import { RunOff } from '../flows/run-off';
import { countAtMost, firstIndex } from '../numerics/arrays';
import { findRoot } from '../numerics/roots';
import { Sum } from '../numerics/sum';
import type { Recursion } from './recursion';
import type { StepPayments } from './step-payments';

/** A distribution as a chart draws it. */
export interface DistributionColumns {
  /** Whether `values` are all the values that can occur, and not evenly spaced ones. */
  readonly discrete: boolean;
  readonly values: number[];
  /** Pr(previous value < PV ≤ value) */
  readonly probabilities: number[];
  /** Pr(PV ≤ value) */
  readonly cumulative: number[];
}

/** An outcome with one value. Anything from `reachedAt` up counts as reaching it, which allows for rounding. */
interface Atom {
  readonly value: number;
  readonly reachedAt: number;
  readonly probability: number;
}

/** Deaths over part of a step, in which the present value moves one way, from `least` to `most`. */
interface Slope {
  readonly least: number;
  readonly most: number;
  readonly probability: number;
  probabilityUpTo(value: number): number;
}

const ROUNDING = 1e-13;
/** Each point of a continuous distribution takes a pass over its years. */
const MAX_POINT_YEARS = 20_000_000;

/** The exact distribution of a present value, which is a function of the time of death or lapse. */
export class Distribution {
  private readonly atoms: Atom[] = [];
  private readonly slopes: Slope[] = [];
  private readonly thresholds: number[];
  private readonly atomsUpTo = [0];
  /** Every value at which the cdf jumps or bends, ascending. */
  private readonly corners: Float64Array;

  constructor(
    grid: Recursion,
    payments: StepPayments,
    /** Whether the grid stops short of a tail of negligible probability. */
    private readonly endless: boolean,
  ) {
    const { v, steps } = grid;
    const { inForce, dying, lapsing } = new RunOff(grid.decrements, grid.times);
    let factor = 1;
    let paid = 0;
    let size = 0;
    const pay = (amount: number) => {
      paid += factor * amount;
      size += factor * Math.abs(amount);
    };
    const addAtom = (probability: number, amount: number) => {
      if (probability === 0) return;
      const value = finite('The present value', paid + factor * amount);
      this.atoms.push({ value, probability, reachedAt: value - ROUNDING * (size + factor * Math.abs(amount)) });
    };
    for (let k = 0; k < steps && inForce[k] > 0; k++) {
      pay(payments.due[k]);
      const slopes = dying[k] > 0 ? slopesOf(grid, payments, k, { inForce: inForce[k], factor, paid }) : [];
      if (slopes.length) this.slopes.push(...slopes);
      else addAtom(dying[k], payments.dead[k]);
      pay(payments.alive[k]);
      addAtom(lapsing[k + 1], payments.lapsed[k]);
      factor *= v[k];
    }
    if (!endless) addAtom(inForce[steps], payments.due[steps]);

    this.atoms.sort((a, b) => a.reachedAt - b.reachedAt);
    this.thresholds = this.atoms.map((atom) => atom.reachedAt);
    const total = new Sum();
    for (const { probability } of this.atoms) {
      total.add(probability);
      this.atomsUpTo.push(total.value);
    }
    const ends = this.slopes.flatMap(({ least, most }) => [least, most]);
    this.corners = Float64Array.from([...this.atoms.map((atom) => atom.value), ...ends]).sort();
  }

  cdf(value: number): number {
    if (check('value', value) >= this.corners[this.corners.length - 1]) return 1;
    return Math.min(1, this.discretePart(value) + this.continuousPart(value));
  }

  quantile(probability: number): number {
    const { corners } = this;
    if (check('probability', probability, SHARE) % 1 === 0) {
      if (this.endless) throw badInput('probability must be above 0 and below 1 for a life with no last age.');
      return corners[probability * (corners.length - 1)];
    }
    const reached = probability * (1 - ROUNDING / 10);
    const index = firstIndex(corners.length - 1, (k) => this.cdf(corners[k]) >= reached);
    if (index === 0) return corners[0];
    const [below, above] = [corners[index - 1], corners[index]];
    const excess = (value: number) => this.discretePart(below) + this.continuousPart(value) - probability;
    return excess(above) <= 0 ? above : findRoot(excess, below, above);
  }

  columns(points: number): DistributionColumns {
    const { corners } = this;
    const affordable = Math.floor(MAX_POINT_YEARS / this.slopes.length);
    if (points > affordable) {
      throw new GrauntError(
        'LIMIT_EXCEEDED',
        `This life is followed so far that points is limited to ${affordable}: ask for fewer, or give a term.`,
      );
    }
    const possible = this.slopes.length ? [] : [...corners].filter((value, k) => this.isDistinct(value, k));
    const discrete = possible.length > 0 && possible.length <= points;
    const [least, most] = [this.extreme(1e-9), this.extreme(1 - 1e-9)];
    const spaced = (_: unknown, k: number) => (k === points - 1 ? most : least + ((most - least) * k) / (points - 1));
    const values = discrete ? possible : Array.from({ length: points }, spaced);
    const cumulative = values.map((value) => this.cdf(value));
    const probabilities = cumulative.map((total, k) => Math.max(0, total - (k ? cumulative[k - 1] : 0)));
    return { discrete, values, probabilities, cumulative };
  }

  private extreme(probability: number): number {
    return this.quantile(this.endless ? probability : Math.round(probability));
  }

  private isDistinct(value: number, k: number): boolean {
    return k === 0 || countAtMost(this.thresholds, value) > countAtMost(this.thresholds, this.corners[k - 1]);
  }

  private discretePart(value: number): number {
    return this.atomsUpTo[countAtMost(this.thresholds, value)];
  }

  private continuousPart(value: number): number {
    let total = 0;
    for (const slope of this.slopes) {
      if (value >= slope.most) total += slope.probability;
      else if (value > slope.least) total += slope.probabilityUpTo(value);
    }
    return total;
  }
}

/** The deaths of step k, split where the value turns; none if the value does not depend on the moment. */
function slopesOf(
  { times, decrements: { life } }: Recursion,
  payments: StepPayments,
  k: number,
  { inForce, factor, paid }: { inForce: number; factor: number; paid: number },
): Slope[] {
  if (!payments.isContinuous) return [];
  const start = times[k];
  const length = times[k + 1] - start;
  const valueAt = (s: number) => finite('The present value', paid + factor * payments.onDeath(k, s));
  const gradient = (s: number) => payments.onDeathSlope(k, s);
  const deaths = (from: number, to: number) =>
    inForce * life.survival(start, start + from) * life.mortality(start + from, start + to);
  const slope = (from: number, to: number): Slope => {
    const [first, last] = [valueAt(from), valueAt(to)];
    return {
      least: Math.min(first, last),
      most: Math.max(first, last),
      probability: deaths(from, to),
      probabilityUpTo(value) {
        const crossing = findRoot((s) => valueAt(s) - value, from, to);
        return first < last ? deaths(from, crossing) : deaths(crossing, to);
      },
    };
  };
  if (gradient(0) * gradient(length) >= 0) return valueAt(0) === valueAt(length) ? [] : [slope(0, length)];
  const turn = findRoot(gradient, 0, length);
  return [slope(0, turn), slope(turn, length)];
}
