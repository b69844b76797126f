import { appendDeathTimes, type DeathTimes } from './death-times';
import type { Engine } from './engine';
import { continuousAnnuity, type Outcomes } from './outcomes';

/** Some flows on an engine's grid, with their APV at each of its times. */
export interface Solution {
  readonly outcomes: Outcomes;
  readonly values: readonly number[];
}

/**
 * The ways in which the rest of a step can end, for a life in force at some time in it.
 * It turns values at the step's end into exact values at that time, so one pass serves every real duration.
 */
export class Prospect {
  private readonly q: number;
  private readonly p: number;
  private readonly offset: number;
  /** From the step's start, at which outcomes are valued. */
  private readonly accumulation: number;
  private quadrature: DeathTimes | undefined = undefined;

  constructor(
    private readonly engine: Engine,
    private readonly k: number,
    private readonly time: number,
  ) {
    const { times, discount } = engine.timeline;
    this.offset = time - times[k];
    if (this.offset === 0) {
      this.q = engine.q[k];
      this.p = engine.p[k];
      this.accumulation = 1;
    } else {
      this.q = engine.setting.life.mortality(time, times[k + 1]);
      this.p = this.q < 0.5 ? 1 - this.q : engine.setting.life.survival(time, times[k + 1]);
      this.accumulation = discount.factor(time, times[k]);
    }
  }

  /** The APV at this time. */
  value(solution: Solution): number {
    const { engine, k, offset } = this;
    if (offset === 0) return solution.values[k];
    const rate = solution.outcomes.continuous?.rate[k] ?? 0;
    const paid = rate === 0 ? 0 : rate * continuousAnnuity(engine.timeline.force(k), offset);
    return (this.mean(solution) - paid) * this.accumulation;
  }

  /**
   * The covariance at this time, given that at the step's end.
   * It sums products of deviations from the mean, so a variance is never negative and nothing cancels.
   */
  covariance(a: Solution, b: Solution, atEnd: number): number {
    const { engine, k } = this;
    const aMean = this.mean(a);
    const bMean = a === b ? aMean : this.mean(b);
    let total = 0;
    if (a.outcomes.continuous ?? b.outcomes.continuous) {
      const { offsets, weights } = this.deathTimes();
      for (let j = 0; j < offsets.length; j++) {
        const offset = this.offset + offsets[j];
        total += weights[j] * (a.outcomes.onDeath(k, offset) - aMean) * (b.outcomes.onDeath(k, offset) - bMean);
      }
    } else {
      total = this.q * (a.outcomes.dead[k] - aMean) * (b.outcomes.dead[k] - bMean);
    }
    const lapses = engine.lapses[k];
    if (this.p > 0) {
      const staying = (this.onStaying(a) - aMean) * (this.onStaying(b) - bMean) + engine.timeline.v[k] ** 2 * atEnd;
      const lapsing = lapses && (this.onLapsing(a) - aMean) * (this.onLapsing(b) - bMean);
      total += this.p * ((1 - lapses) * staying + lapses * lapsing);
    }
    return total * this.accumulation ** 2;
  }

  /** Valued at the step's start, without what is due there. */
  private mean(solution: Solution): number {
    const { outcomes } = solution;
    let mean = this.p && this.p * this.engine.onSurvival(solution, this.k);
    if (!outcomes.continuous) return mean + this.q * outcomes.dead[this.k];
    const { offsets, weights } = this.deathTimes();
    for (let j = 0; j < offsets.length; j++) mean += weights[j] * outcomes.onDeath(this.k, this.offset + offsets[j]);
    return mean;
  }

  private onStaying({ outcomes, values }: Solution): number {
    return outcomes.alive[this.k] + this.engine.timeline.v[this.k] * values[this.k + 1];
  }

  private onLapsing({ outcomes }: Solution): number {
    return outcomes.alive[this.k] + (outcomes.lapsed?.[this.k] ?? 0);
  }

  private deathTimes(): DeathTimes {
    if (this.quadrature) return this.quadrature;
    const { setting, timeline } = this.engine;
    const deaths = { offsets: [], weights: [] };
    appendDeathTimes(deaths, setting.life, this.time, timeline.times[this.k + 1], this.q, timeline.force(this.k));
    return (this.quadrature = deaths);
  }
}
