import { check, checkRate, OPEN_UNIT } from '../checks';
import { countAtMost, firstIndex } from '../numerics/arrays';
import { normalQuantile } from '../numerics/distributions';
import { continuousAnnuity } from '../numerics/exponential';
import { Sum } from '../numerics/sum';
import type { Steps } from './product-limit';
import { TIME } from './study-writer';
import { asObserved, isSameTime } from './ties';

export type IntervalKind = 'LINEAR' | 'LOG_TRANSFORMED';

export interface Interval {
  readonly lower: number;
  readonly upper: number;
}

export const MAX_POINTS = 10_000;

export function checkLevel(level: number): number {
  return checkRate('level', level, OPEN_UNIT);
}

/** The estimate at one time. Variances and intervals are null where S is 0, and past the last exit. */
export class SurvivalPoint {
  constructor(
    readonly time: number,
    readonly deaths: number,
    readonly survival: number,
    readonly cumulativeHazard: number | null,
    readonly hazardVariance: number | null,
    /** Known at a time of death. */
    readonly atRisk?: number,
  ) {}

  get survivalVariance(): number | null {
    return this.hazardVariance === null ? null : this.survival ** 2 * this.hazardVariance;
  }

  survivalInterval(level: number, kind: IntervalKind): Interval | null {
    if (kind === 'LINEAR') return linear(this.survival, this.survivalVariance, level, 1);
    const hazard = this.hazardInterval(level, kind);
    return hazard && { lower: Math.exp(-hazard.upper), upper: Math.exp(-hazard.lower) };
  }

  hazardInterval(level: number, kind: IntervalKind): Interval | null {
    const { cumulativeHazard: hazard, hazardVariance: variance } = this;
    const z = zOf(level);
    if (hazard === null || variance === null) return null;
    if (kind === 'LINEAR' || hazard === 0) return linear(hazard, variance, level, Infinity);
    const spread = spreadOf(hazard, variance, z);
    return { lower: hazard / spread, upper: Math.min(hazard * spread, Number.MAX_VALUE) };
  }
}

/** A step function of time. */
export class SurvivalCurve {
  constructor(private readonly steps: Steps) {}

  get length(): number {
    return this.steps.time.length;
  }

  get warnings(): readonly string[] {
    return this.steps.warnings;
  }

  step(k: number): SurvivalPoint {
    const { time, atRisk, deaths, survival, hazard, hazardVariance } = this.steps;
    const [H, variance] = hazard[k] < Infinity ? [hazard[k], hazardVariance[k]] : [null, null];
    return new SurvivalPoint(time[k], deaths[k], survival[k], H, variance, atRisk[k]);
  }

  /** Past the last exit t*, S(t) = S(t*)^((t − from)/(t* − from)). */
  at(time: number): SurvivalPoint {
    const { from, end } = this.steps;
    const before = countAtMost(this.steps.time, check('time', time, TIME));
    const observed = asObserved(time, this.steps.time.subarray(Math.max(0, before - 1), before + 1));
    const k = countAtMost(this.steps.time, observed) - 1;
    const last = k < 0 ? new SurvivalPoint(NaN, 0, 1, 0, 0) : this.step(k);
    if (last.time === observed) return last;
    if (time <= end || isSameTime(time, end))
      return new SurvivalPoint(time, 0, last.survival, last.cumulativeHazard, last.hazardVariance);
    const hazard =
      last.cumulativeHazard === 0 ? 0 : ((last.cumulativeHazard ?? Infinity) * (time - from)) / (end - from);
    return new SurvivalPoint(time, 0, Math.exp(-hazard), hazard < Infinity ? hazard : null, null, 0);
  }

  /** The first time at which S ≤ 1 − p; null if the observations do not go that far. */
  quantile(probability: number): number | null {
    const { time, survival } = this.steps;
    const bound = survivalAtQuantile(probability);
    return time.at(firstIndex(this.length, (k) => survival[k] <= bound)) ?? null;
  }

  /** The first times at which each side of the log-transformed band is at most 1 − p. There is no band where S is 0. */
  quantileInterval(probability: number, level: number): Interval | null {
    const { time, hazard, hazardVariance } = this.steps;
    const target = -Math.log(survivalAtQuantile(probability));
    const z = zOf(level);
    let lower: number | undefined;
    // A side of the band can turn back as more lives enter, so it cannot be bisected.
    for (let k = 0; k < time.length && hazard[k] < Infinity; k++) {
      const spread = spreadOf(hazard[k], hazardVariance[k], z);
      if (hazard[k] * spread >= target) lower ??= time[k];
      if (lower !== undefined && hazard[k] / spread >= target) return { lower, upper: time[k] };
    }
    return null;
  }

  /** ∫S from the curve's start to `to`. Past the last exit, S is as `at` continues it. */
  restrictedMean(to: number): number {
    const { time, survival, hazard, from, end } = this.steps;
    if (isSameTime(check('to', to, TIME), from)) return 0;
    const observedTo = Math.min(check('to', to, { ...TIME, min: from }), end);
    const area = new Sum();
    let [since, height] = [from, 1];
    for (let k = 0; k < time.length && time[k] < observedTo; k++) {
      area.add(height * (time[k] - since));
      since = time[k];
      height = survival[k];
    }
    area.add(height * (observedTo - since));
    const [lastSurvival, lastHazard] = [survival.at(-1) ?? 1, hazard.at(-1) ?? 0];
    const force = lastHazard && lastHazard / (end - from);
    if (to > end && force < Infinity) area.add(lastSurvival * continuousAnnuity(force, to - end));
    return area.value;
  }

  /** At most this many steps, the first and last among them, spaced evenly along the drawn curve. */
  thinned(points: number): SurvivalPoint[] {
    const { time, survival } = this.steps;
    const last = this.length - 1;
    check('points', points, { min: 2, max: MAX_POINTS, whole: true });
    if (last < points) return Array.from(time, (_, k) => this.step(k));
    const along = (k: number) => survival[0] - survival[k] + (time[k] - time[0]) / (time[last] - time[0]);
    const chosen = Array.from({ length: points }, (_, j) =>
      firstIndex(last, (k) => along(k) >= (along(last) * j) / (points - 1)),
    );
    return [...new Set(chosen.with(-1, last))].map((k) => this.step(k));
  }

  /** A band's bounds are 0 where S is. */
  columns(points: number, level: number, kind: IntervalKind) {
    checkLevel(level);
    const steps = this.thinned(points);
    const bands = steps.map((step) => step.survivalInterval(level, kind));
    return {
      times: steps.map(({ time }) => time),
      atRisk: steps.map(({ atRisk }) => atRisk),
      survival: steps.map(({ survival }) => survival),
      lower: bands.map((band) => band?.lower ?? 0),
      upper: bands.map((band) => band?.upper ?? 0),
    };
  }
}

/** 1 − p, and a little: a product that should be exactly ½ can come out a few roundings above it. */
function survivalAtQuantile(probability: number): number {
  return (1 - checkRate('probability', probability, { above: 0, max: 1 })) * (1 + 1e-12);
}

/** U, where the log-transformed interval is (H/U, H·U). */
function spreadOf(hazard: number, variance: number, z: number): number {
  return Math.exp((z * Math.sqrt(variance)) / hazard);
}

function zOf(level: number): number {
  return -normalQuantile((1 - checkLevel(level)) / 2);
}

function linear(estimate: number, variance: number | null, level: number, most: number): Interval | null {
  const margin = zOf(level) * Math.sqrt(variance ?? 0);
  return variance === null ? null : { lower: Math.max(0, estimate - margin), upper: Math.min(most, estimate + margin) };
}
