import { AGE, check } from '../checks';
import { badInput } from '../errors';
import type { Mortality } from '../mortality/mortality';
import { poissonInterval } from '../numerics/distributions';
import { sum } from '../numerics/sum';
import type { Observed } from './observed';
import { checkLevel, type Interval } from './survival-curve';

export interface AgeBand {
  readonly fromAge: number;
  readonly toAge: number;
  readonly centralExposure: number;
  readonly actual: number;
  /** Σ∫μ over the time observed. */
  readonly expected: number;
  /** Null where no death is expected. */
  readonly ratio: number | null;
}

export interface ActualToExpected {
  readonly total: AgeBand;
  readonly bands: readonly AgeBand[];
  readonly warnings: readonly string[];
}

/** Against ultimate rates, in bands that start at multiples of `bandWidth`. */
export function actualToExpected(observed: Observed, mortality: Mortality, bandWidth: number): ActualToExpected {
  check('bandWidth', bandWidth, { ...AGE, min: 1 });
  const cohort = mortality.cohort();
  const { first, last } = mortality.ages;
  const outside = (age: number) =>
    badInput(
      `Lives were observed at age ${age}, which the table does not cover in full: it has ages ` +
        `${last < Infinity ? `${first} to ${last}, and all die in the last` : `from ${first}`}. Narrow the ages with fromAge and toAge.`,
    );
  const expected = observed.integrate((age, from, to) => {
    const hazard = age < first || age > last ? Infinity : cohort.year(age).hazard(from, to);
    if (hazard < Infinity) return hazard;
    throw outside(age);
  });
  const rows = observed.byAge();
  const band = (fromAge: number, toAge: number): AgeBand => {
    const within = <T>(column: readonly T[]) => column.slice(fromAge - observed.fromAge, toAge - observed.fromAge + 1);
    const [actual, mean] = [sum(within(rows).map(({ deaths }) => deaths)), sum(within(expected))];
    const centralExposure = sum(within(rows).map((row) => row.centralExposure));
    return { fromAge, toAge, centralExposure, actual, expected: mean, ratio: mean > 0 ? actual / mean : null };
  };
  const starts = observed.ages.filter((age, k) => k === 0 || age % bandWidth === 0);
  return {
    total: band(observed.fromAge, observed.toAge),
    bands: starts.map((start, k) => band(start, (starts.at(k + 1) ?? observed.toAge + 1) - 1)),
    warnings: observed.warnings,
  };
}

/** Exact, taking the actual deaths as a Poisson count. */
export function ratioInterval({ actual, expected }: AgeBand, level: number): Interval | null {
  const [lower, upper] = poissonInterval(actual, checkLevel(level));
  return expected > 0 ? { lower: lower / expected, upper: upper / expected } : null;
}
