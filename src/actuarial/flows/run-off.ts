import type { SurvivalModel } from '../mortality/life';
import { type Decrements, type Lapses, lapseShareAt, survivalGiven } from './decrements';
import type { Grid } from './grid';

/** Below this share in force, what follows is worked out afresh for a policy then in force, and not by dividing. */
export const NEGLIGIBLE_IN_FORCE = 1e-100;

/** Where a run-off gets its columns. A book has its own, which shares them between lives. */
export interface RunOffSource {
  zeros(length: number): Float64Array;
  /** q over each step. */
  mortality(life: SurvivalModel, times: Grid): Float64Array;
  /** The share that lapses at each time. */
  lapseShares(lapses: Lapses, times: Grid): Float64Array;
}

const AFRESH: RunOffSource = {
  zeros: (length) => new Float64Array(length),
  mortality(life, times) {
    const q = new Float64Array(times.length - 1);
    for (let k = 0; k < q.length; k++) q[k] = life.mortality(times[k], times[k + 1]);
    return q;
  },
  lapseShares: (lapses, times) => new Float64Array(times).map((time) => lapseShareAt(lapses, time)),
};

/** What is expected to become of one policy that is in force at the first time of a grid. */
export class RunOff {
  /** At each time, after that day's lapses. */
  readonly inForce: Float64Array;
  /** In each step. */
  readonly dying: Float64Array;
  /** At each time. */
  readonly lapsing: Float64Array;
  /** The second life, at each time; empty without one. */
  readonly survivorAlive: Float64Array;

  constructor(
    { life, lapses, survivor }: Decrements,
    readonly times: Grid,
    source = AFRESH,
  ) {
    const steps = times.length - 1;
    const q = source.mortality(life, times);
    const inForce = (this.inForce = source.zeros(steps + 1));
    const dying = (this.dying = source.zeros(steps));
    const lapsing = (this.lapsing = source.zeros(steps + 1));
    const lapseShares = lapses && source.lapseShares(lapses, times);
    let lives = (inForce[0] = 1);
    for (let k = 0; k < steps; k++) {
      dying[k] = lives * q[k];
      lives *= survivalGiven(q[k], life, times[k], times[k + 1]);
      if (lapseShares) {
        lapsing[k + 1] = lives * lapseShares[k + 1];
        lives *= 1 - lapseShares[k + 1];
      }
      inForce[k + 1] = lives;
      if (lives === 0) break;
    }
    this.survivorAlive = survivor ? new RunOff({ life: survivor }, times, source).inForce : NO_SURVIVOR;
  }
}

const NO_SURVIVOR = new Float64Array(0);
