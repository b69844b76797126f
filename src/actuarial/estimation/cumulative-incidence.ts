import { countAtMost } from '../numerics/arrays';
import type { ExitSteps, IncidenceSteps } from './aalen-johansen';
import { checkLevel, type Interval, type IntervalKind, SurvivalCurve, SurvivalPoint } from './survival-curve';
import { isSameTime } from './ties';

/** The chance of having left by one exit, by some time. */
export class ExitIncidence {
  constructor(
    readonly exit: string,
    readonly incidence: number,
    readonly variance: number,
  ) {}

  /** Formed as that of a survival probability is. */
  interval(level: number, kind: IntervalKind): Interval {
    const { incidence: F, variance } = this;
    const point = new SurvivalPoint(NaN, 0, F, -Math.log(F), variance / F ** 2);
    checkLevel(level);
    return (variance > 0 ? point.survivalInterval(level, kind) : null) ?? { lower: F, upper: F };
  }
}

/** A step function of time for each of the exits that compete. With the share remaining, they add up to 1. */
export class CumulativeIncidence {
  private readonly remaining: SurvivalCurve;

  constructor(private readonly steps: IncidenceSteps) {
    this.remaining = new SurvivalCurve(steps.remaining);
  }

  get exits(): string[] {
    return this.steps.exits.map(({ exit }) => exit);
  }

  get warnings(): readonly string[] {
    return this.remaining.warnings;
  }

  /** Null past the last time observed, unless every life had left by then. */
  at(asked: number) {
    const { time, survival } = this.remaining.at(asked);
    const { end, survival: shares } = this.steps.remaining;
    if (time > end && !isSameTime(time, end) && shares.at(-1) !== 0) return null;
    return { time, remaining: survival, exits: this.steps.exits.map((steps) => valueAt(steps, time)) };
  }

  columns(points: number, level: number, kind: IntervalKind) {
    checkLevel(level);
    const chosen = this.remaining.thinned(points);
    return {
      times: chosen.map(({ time }) => time),
      atRisk: chosen.map(({ atRisk }) => atRisk),
      remaining: chosen.map(({ survival }) => survival),
      exits: this.steps.exits.map((steps) => {
        const values = chosen.map(({ time }) => valueAt(steps, time));
        const bands = values.map((value) => value.interval(level, kind));
        return {
          exit: steps.exit,
          incidence: values.map(({ incidence }) => incidence),
          lower: bands.map(({ lower }) => lower),
          upper: bands.map(({ upper }) => upper),
        };
      }),
    };
  }
}

function valueAt({ exit, time, incidence, variance }: ExitSteps, when: number): ExitIncidence {
  const k = countAtMost(time, when) - 1;
  return k < 0 ? new ExitIncidence(exit, 0, 0) : new ExitIncidence(exit, incidence[k], variance[k]);
}
