import { INSTANT } from '../time';
import type { LifeColumns } from './life-columns';
import type { PlanItem, Shape } from './plan';

/**
 * Where a policy stands in its life's columns. They are for a policy in force at their start, so each expected payment
 * is scaled to be for one that is in force here.
 */
export class Position {
  /** The index of its step. A policy that is yet to be issued stands at its issue. */
  step = 0;
  /** The part of that step that has gone: 0 on a date of the grid. */
  fraction = 0;
  /** The first index from which payments in advance are still to be made. */
  firstInAdvance = 0;
  inForce = 1;
  /** In the rest of the step. */
  dying = 0;
  secondAlive = 1;
  private duration = NaN;

  constructor(private readonly columns: LifeColumns) {}

  /** `settled` says that the payments in advance at this duration have been made. */
  moveTo(duration: number, settled: boolean): this {
    if (duration !== this.duration) this.locate(Math.max(0, (this.duration = duration)));
    const isDue = this.fraction === 0 && !(settled && duration >= 0);
    this.firstInAdvance = isDue ? this.step : this.step + 1;
    return this;
  }

  /** The first deaths that are still to come. */
  get deathsToCome(): number {
    const { columns, step } = this;
    return step < columns.steps ? columns.deathsToCome[step + 1] + this.dying : this.inForce;
  }

  /** What the shape's column is multiplied by. */
  scaleOf({ chance, flow }: Pick<Shape, 'chance' | 'flow'>): number {
    if (chance === 'inForce' || chance === 'dying' || chance === 'lapsing') return 1 / this.inForce;
    const { columns } = this;
    if (chance === 'certain') {
      const start = this.indexOf(flow.start);
      return start > this.step ? columns.runOff.inForce[start] / this.inForce : 1;
    }
    const scale = 1 / (this.inForce * this.secondAlive);
    if (chance === 'bothAlive') return -scale;
    if (flow.deathBefore === Infinity) return scale * this.deathsToCome;
    const tooLate = this.indexOf(flow.deathBefore);
    return tooLate > this.step ? scale * (this.deathsToCome - columns.deathsToCome[tooLate]) : 0;
  }

  /** The index of a whole time, or the last index if that is earlier. */
  indexOf(time: number): number {
    const { m, first, steps } = this.columns;
    const index = time * m - first;
    return index < steps ? index | 0 : steps;
  }

  /** The first index from which the shape's column is the policy's, as it stands. */
  firstIndexOf(shape: Shape): number {
    if (shape.dating === 'advance') return this.firstInAdvance;
    if (shape.dating === 'claim') return this.claimIndex(shape) + 1;
    return shape.dating === 'continuous' ? this.step : this.step + 1;
  }

  /** The index at which a death in this step is paid for. */
  claimIndex(shape: Shape): number {
    const { m, first } = this.columns;
    const stride = shape.stride(m);
    return stride === 1 ? this.step + 1 : this.step + stride - ((first + this.step) % stride);
  }

  /** The claims that are paid at `claimIndex`. The column there has the deaths of the whole period, some now past. */
  firstClaims(shape: Shape, amounts: Float64Array): number {
    return amounts[this.step] * this.dying + this.laterClaims(shape, amounts);
  }

  /** Those of them that are for deaths after this step. */
  laterClaims(shape: Shape, amounts: Float64Array): number {
    const { dying } = this.columns.runOff;
    let claims = 0;
    for (let k = this.step + 1, end = this.claimIndex(shape); k < end; k++) claims += amounts[k] * dying[k];
    return claims;
  }

  /** The probability of a payment that is made once, which is 0 if it is past. */
  chanceOfOnce({ shape, end }: PlanItem): number {
    const { m, first, steps, runOff } = this.columns;
    const index = end * m - first;
    if (index > steps || index < this.step) return 0;
    if (shape.dating === 'single') return index === this.firstInAdvance ? 1 : 0;
    if (index === this.step) return this.fraction === 0 ? 1 : 0;
    // The life's other policies lapse on this day, but not one whose cover ends.
    return (runOff.inForce[index] + runOff.lapsing[index]) / this.inForce;
  }

  private locate(duration: number): void {
    const { m, first, steps, runOff, decrements } = this.columns;
    const { life, survivor } = decrements;
    const exact = duration * m - first;
    const step = (this.step = Math.floor(exact + INSTANT * m) | 0);
    this.fraction = exact - step > INSTANT * m ? exact - step : 0;
    this.inForce = runOff.inForce[step];
    this.dying = step < steps ? runOff.dying[step] : 0;
    if (survivor) this.secondAlive = runOff.survivorAlive[step];
    if (this.fraction === 0) return;

    const start = (first + step) / m;
    const gone = life.mortality(start, duration);
    if (gone < 0.5) {
      this.dying -= this.inForce * gone;
      this.inForce *= 1 - gone;
    } else {
      this.inForce *= life.survival(start, duration);
      this.dying = this.inForce * life.mortality(duration, start + 1 / m);
    }
    if (survivor) this.secondAlive *= survivor.survival(start, duration);
  }
}
