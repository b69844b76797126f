import type { Decrements } from '../flows/decrements';
import { NEGLIGIBLE_IN_FORCE, RunOff } from '../flows/run-off';
import type { SurvivalModel } from '../mortality/life';
import { firstIndex } from '../numerics/arrays';
import { NODE_FRACTIONS, NODE_WEIGHTS, NODES, NodeWeights } from '../numerics/step-nodes';
import { INSTANT } from '../time';
import type { Arena } from './arena';
import { type EvenGrid, FORCE_AT_NODES, MORTALITY_TO_NODES, type Sample, STEP_MORTALITY } from './even-grid';
import type { Chance, Shape } from './plan';

/** The most by which the nodes may miss a step's survival, for each policy in force today. */
const SMOOTH = 1e-11;
const MAX_REMEMBERED = 16;
const AT_STEP_END = new NodeWeights().interpolating(1);

/**
 * One life's expected payments on an even grid, for one policy in force at its first time: a column for each shape.
 * Indexes count from that time, which is step `first` from issue.
 */
export class LifeColumns {
  readonly m: number;
  readonly runOff: RunOff;
  /** From this index on, so few are in force that they cannot be divided by. */
  readonly exhaustedAt: number;
  private readonly payments = new Map<Shape, Float64Array>();
  private lastAmounts: { readonly shape: Shape; readonly amounts: Float64Array }[] = [];
  private readonly atDates: Partial<Record<Chance | 'deathsToCome', Float64Array>> = {};
  private readonly atNodes: Partial<Record<Chance, Float64Array>> = {};
  private roughness: Float64Array | undefined = undefined;

  constructor(
    readonly decrements: Decrements,
    readonly grid: EvenGrid,
    readonly first: number,
    readonly steps: number,
    readonly arena: Arena,
  ) {
    this.m = grid.m;
    const { inForce, survivorAlive } = (this.runOff = new RunOff(decrements, grid.times(first, steps), {
      zeros: (length) => arena.zeros(length),
      mortality: (life) => this.sample(STEP_MORTALITY, life),
      lapseShares: (lapses) => grid.lapseShares(lapses, first, steps),
    }));
    const isExhausted = (k: number) =>
      inForce[k] < NEGLIGIBLE_IN_FORCE || (decrements.survivor !== undefined && survivorAlive[k] < NEGLIGIBLE_IN_FORCE);
    this.exhaustedAt = firstIndex(steps + 1, isExhausted);
  }

  /** The shape's amounts, at this life's indexes. */
  amounts(shape: Shape): Float64Array {
    for (const known of this.lastAmounts) if (known.shape === shape) return known.amounts;
    const amounts = shape.amounts(this.grid, this.first + this.steps).subarray(this.first);
    if (this.lastAmounts.length === MAX_REMEMBERED) this.lastAmounts = [];
    this.lastAmounts.push({ shape, amounts });
    return amounts;
  }

  /** Amount × probability, at each date; for a continuous shape, at each node of each step. */
  expected(shape: Shape): Float64Array {
    let column = this.payments.get(shape);
    if (column) return column;
    if (shape.dating === 'continuous') column = this.expectedAtNodes(shape);
    else column = shape.dating === 'claim' ? this.expectedClaims(shape) : this.expectedOnDates(shape);
    this.payments.set(shape, column);
    return column;
  }

  /** The whole years from issue to an index. */
  yearAt(index: number): number {
    return ((this.first + index) / this.m) | 0;
  }

  /** The first index from this one that is a whole number of strides from issue. */
  dateFrom(index: number, stride: number): number {
    return stride === 1 ? index : index + ((stride - ((this.first + index) % stride)) % stride);
  }

  /** R: the probability that the first life dies, with the policy in force, after each time. */
  get deathsToCome(): Float64Array {
    if (this.atDates.deathsToCome) return this.atDates.deathsToCome;
    const { inForce, dying } = this.runOff;
    const column = this.arena.zeros(this.steps + 1);
    let later = (column[this.steps] = inForce[this.steps]);
    for (let k = this.steps - 1; k >= 0; k--) column[k] = later += dying[k];
    return (this.atDates.deathsToCome = column);
  }

  chanceAtDates(chance: Chance): Float64Array {
    const { inForce, dying, lapsing, survivorAlive } = this.runOff;
    if (chance === 'inForce') return inForce;
    if (chance === 'dying') return dying;
    if (chance === 'lapsing') return lapsing;
    if (chance === 'secondAlive') return survivorAlive;
    if (this.atDates[chance]) return this.atDates[chance];
    const column = (this.atDates[chance] = this.arena.zeros(this.steps + 1));
    if (chance === 'certain') return column.fill(1);
    const { deathsToCome } = this;
    for (let k = 0; k < column.length; k++) column[k] = survivorAlive[k] * deathsToCome[k];
    return column;
  }

  /** For `dying`, the density. */
  chanceAtNodes(chance: Chance): Float64Array {
    return (this.atNodes[chance] ??= this.buildChanceAtNodes(chance));
  }

  /** Whether the nodes stand for every step from this one on, as they do unless the force is huge or has a pole. */
  isSmoothFrom(index: number): boolean {
    if (!this.roughness) {
      const { life, survivor } = this.decrements;
      this.roughness = this.arena.zeros(this.steps + 1);
      for (const each of survivor ? [life, survivor] : [life]) this.addRoughness(this.roughness, each);
    }
    return this.roughness[index] <= SMOOTH;
  }

  private addRoughness(roughness: Float64Array, life: SurvivalModel): void {
    const q = this.sample(STEP_MORTALITY, life);
    const gone = this.sample(MORTALITY_TO_NODES, life);
    let worst = 0;
    for (let k = this.steps - 1; k >= 0; k--) {
      let interpolated = 0;
      for (let node = 0; node < NODES; node++) interpolated += AT_STEP_END[node] * gone[k * NODES + node];
      const isPastTable = (this.first + k) / this.m >= life.lifespan - INSTANT;
      worst = isPastTable ? 0 : Math.max(Math.abs(interpolated - q[k]), (1 - q[k]) * worst);
      roughness[k] += isPastTable ? 1 : worst;
    }
  }

  private expectedOnDates(shape: Shape): Float64Array {
    const amounts = this.amounts(shape);
    const chances = this.chanceAtDates(shape.chance);
    const column = this.arena.zeros(this.steps + 1);
    const stride = shape.stride(this.m);
    return multiplyInto(column, amounts, chances, this.dateFrom(0, stride), stride);
  }

  private expectedClaims(shape: Shape): Float64Array {
    const amounts = this.amounts(shape);
    const { dying } = this.runOff;
    const column = this.arena.zeros(this.steps + 1);
    const stride = shape.stride(this.m);
    return claimsInto(column, amounts, dying, stride - (this.first % stride), stride);
  }

  private expectedAtNodes(shape: Shape): Float64Array {
    const amounts = this.amounts(shape);
    const chances = this.chanceAtNodes(shape.chance);
    const column = this.arena.zeros(this.steps * NODES);
    for (let node = 0; node < NODES; node++) {
      const inflated = (1 + shape.flow.inflation) ** (NODE_FRACTIONS[node] / this.m);
      const years = (inflated * NODE_WEIGHTS[node]) / this.m;
      for (let k = 0, j = node; k < this.steps; k++, j += NODES) column[j] = amounts[k] * years * chances[j];
    }
    return column;
  }

  private buildChanceAtNodes(chance: Chance): Float64Array {
    const { life, survivor = life } = this.decrements;
    const { inForce, survivorAlive } = this.runOff;
    switch (chance) {
      case 'inForce':
        return this.less(inForce, inForce, life);
      case 'secondAlive':
        return this.less(survivorAlive, survivorAlive, survivor);
      case 'bothAlive':
        return this.product(this.less(this.deathsToCome, inForce, life), this.chanceAtNodes('secondAlive'));
      case 'dying':
        return this.product(this.sample(FORCE_AT_NODES, life), this.chanceAtNodes('inForce'));
      default:
        return this.arena.zeros(this.steps * NODES).fill(1);
    }
  }

  /** At each node: the figure at the step's start, less the deaths since then among those `exposed`. */
  private less(atStart: Float64Array, exposed: Float64Array, life: SurvivalModel): Float64Array {
    const gone = this.sample(MORTALITY_TO_NODES, life);
    const column = this.arena.zeros(gone.length);
    for (let k = 0, j = 0; k < this.steps; k++) {
      for (let node = 0; node < NODES; node++, j++) column[j] = atStart[k] - exposed[k] * gone[j];
    }
    return column;
  }

  /** Past the table, a force is infinite where nobody is left. */
  private product(values: Float64Array, chances: Float64Array): Float64Array {
    const column = this.arena.zeros(values.length);
    for (let j = 0; j < column.length; j++) if (chances[j] !== 0) column[j] = values[j] * chances[j];
    return column;
  }

  private sample(sample: Sample, life: SurvivalModel): Float64Array {
    return this.grid.sample(sample, life, this.first, this.steps, this.arena);
  }
}

// The innermost loops stand alone, where the compiler can see that every index is a small whole number.

function multiplyInto(column: Float64Array, a: Float64Array, b: Float64Array, from: number, stride: number) {
  for (let k = from | 0; k < column.length; k += stride | 0) column[k] = a[k] * b[k];
  return column;
}

/** Each step's claims, at the date on which they are paid. */
function claimsInto(
  column: Float64Array,
  amounts: Float64Array,
  dying: Float64Array,
  firstDate: number,
  stride: number,
) {
  for (let k = 0, paidAt = firstDate | 0; k < dying.length; k++) {
    if (k === paidAt) paidAt += stride | 0;
    column[paidAt] += amounts[k] * dying[k];
  }
  return column;
}
