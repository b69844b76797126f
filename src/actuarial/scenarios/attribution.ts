import { changesOf } from '../basis/changes';
import type { BasisDefinition, PolicyBasisDefinition, Roll, SegmentSpec, StressSpec } from '../basis/spec';
import { Sum } from '../numerics/sum';
import { keysOf } from '../records';
import { dated, lacksNetPremium, type ScenarioDefinition } from './scenario';

export const DRIVERS = ['MORTALITY', 'INTEREST', 'EXPENSES', 'PRICING', 'LAPSES', 'METHOD', 'PORTFOLIO'] as const;
export type Driver = (typeof DRIVERS)[number];

/** Every input belongs to one driver, which the types enforce. */
const BASIS_DRIVERS: Record<keyof PolicyBasisDefinition, Driver> = {
  table: 'MORTALITY',
  law: 'MORTALITY',
  rates: 'MORTALITY',
  classTables: 'MORTALITY',
  fractionalAges: 'MORTALITY',
  select: 'MORTALITY',
  rating: 'MORTALITY',
  improvement: 'MORTALITY',
  interestRate: 'INTEREST',
  yieldCurve: 'INTEREST',
  expenses: 'EXPENSES',
  margins: 'PRICING',
  lapseRates: 'LAPSES',
  lapseTiming: 'LAPSES',
};
const STRESS_DRIVERS: Record<keyof StressSpec, Driver> = {
  interestShift: 'INTEREST',
  mortalityLevel: 'MORTALITY',
  lapseLevel: 'LAPSES',
  expenseLevel: 'EXPENSES',
  inflationShift: 'EXPENSES',
};
const ROLL_DRIVERS: Record<keyof Roll, Driver> = { interest: 'INTEREST', expenses: 'EXPENSES' };
const SCENARIO_DRIVERS: Record<Exclude<keyof ScenarioDefinition, 'basis'>, Driver> = {
  pricingBasis: 'PRICING',
  method: 'METHOD',
  floorAtZero: 'METHOD',
  netPremiumBasis: 'METHOD',
  capNetPremium: 'METHOD',
  paymentsDueSettled: 'METHOD',
  includeFutureIssues: 'PORTFOLIO',
  portfolio: 'PORTFOLIO',
  valuationDate: 'PORTFOLIO',
};

/** Stating one of these is the same as leaving the input out. */
const DEFAULTS: Partial<Record<string, unknown>> = {
  ...{ select: true, ageShift: 0, rateMultiplier: 1, forceMultiplier: 1, extraForce: 0, alpha: 1, frequency: 'ANNUAL' },
  ...{ perPolicy: 0, ofPremium: 0, ofSumAssured: 0, perClaim: 0, contingency: 0, profit: 0 },
  ...{ acquisition: 0, inflation: 0, lapseTiming: 'ANNIVERSARY' },
  ...{ interestShift: 0, mortalityLevel: 1, lapseLevel: 1, expenseLevel: 1, inflationShift: 0 },
  ...{ includeFutureIssues: false, capNetPremium: false, paymentsDueSettled: false },
};

/** One input that differs. The values are text: JSON for a list, and null where there is none. */
export interface InputChange {
  readonly driver: Driver;
  readonly input: string;
  readonly oldValue: string | null;
  readonly newValue: string | null;
}

export interface Attribution {
  readonly driver: Driver;
  readonly amount: number;
}

/** In the order of the drivers. */
export function inputChanges(from: ScenarioDefinition, to: ScenarioDefinition): InputChange[] {
  const [before, after] = [plainly(from.basis), plainly(to.basis)];
  const changes = [
    ...keysOf(BASIS_DRIVERS).flatMap((key) => differences(BASIS_DRIVERS[key], `basis.${key}`, before[key], after[key])),
    ...DRIVERS.flatMap((driver) =>
      differences(driver, 'basis.segments', segmentsOf(before, [driver]), segmentsOf(after, [driver])),
    ),
    ...keysOf(STRESS_DRIVERS).flatMap((key) =>
      differences(STRESS_DRIVERS[key], `basis.stress.${key}`, before.stress?.[key], after.stress?.[key]),
    ),
    ...keysOf(ROLL_DRIVERS).flatMap((key) =>
      differences(ROLL_DRIVERS[key], `basis.roll.${key}`, before.roll?.[key], after.roll?.[key]),
    ),
    ...keysOf(SCENARIO_DRIVERS).flatMap((key) => differences(SCENARIO_DRIVERS[key], key, from[key], to[key])),
  ];
  return changes.sort((a, b) => DRIVERS.indexOf(a.driver) - DRIVERS.indexOf(b.driver));
}

/**
 * The Shapley value of each driver that differs: its effect, averaged over every order in which the changes
 * could be made. So the amounts add up to the whole change, and depend on no order.
 */
export class ShapleyAttribution {
  private readonly drivers: Driver[];
  /** A scenario for each subset of the drivers: bit k of its index says that driver k has changed. */
  readonly mixtures: ScenarioDefinition[];

  constructor(from: ScenarioDefinition, to: ScenarioDefinition) {
    this.drivers = [...new Set(inputChanges(from, to).map(({ driver }) => driver))];
    const last = 2 ** this.drivers.length - 1;
    this.mixtures = Array.from({ length: last + 1 }, (_, subset) => {
      if (subset === 0 || subset === last) return subset === 0 ? from : to;
      return mixture(
        from,
        to,
        this.drivers.filter((_, k) => subset & (1 << k)),
      );
    });
  }

  /** From the reserve of each mixture. */
  amounts(reserves: readonly number[]): Attribution[] {
    const n = this.drivers.length;
    return this.drivers.map((driver, k) => {
      const amount = new Sum();
      reserves.forEach((reserve, subset) => {
        if (subset & (1 << k)) return;
        amount.add((reserves[subset | (1 << k)] - reserve) * shapleyWeight(sizeOf(subset), n));
      });
      return { driver, amount: amount.value };
    });
  }
}

/**
 * A mixture can be one that no user could save. It then borrows the improvement's year from the scenario
 * that has a date, and takes its net premium from the pricing basis.
 */
function mixture(from: ScenarioDefinition, to: ScenarioDefinition, changed: readonly Driver[]): ScenarioDefinition {
  const mixed = { ...from, ...fieldsOfDrivers<ScenarioDefinition>(SCENARIO_DRIVERS, to, changed) };
  const unchanged = DRIVERS.filter((driver) => !changed.includes(driver));
  const basis: BasisDefinition = {
    ...from.basis,
    ...fieldsOfDrivers<PolicyBasisDefinition>(BASIS_DRIVERS, to.basis, changed),
    // No field belongs to two drivers, so the two scenarios' segments do not disturb each other.
    segments: [...segmentsOf(from.basis, unchanged), ...segmentsOf(to.basis, changed)],
    stress: { ...from.basis.stress, ...fieldsOfDrivers(STRESS_DRIVERS, to.basis.stress ?? {}, changed) },
    roll: from.basis.roll && { ...from.basis.roll, ...fieldsOfDrivers(ROLL_DRIVERS, to.basis.roll ?? {}, changed) },
  };
  const scenario = { ...mixed, basis: dated(basis, mixed.valuationDate ?? from.valuationDate ?? to.valuationDate) };
  return lacksNetPremium(scenario, basis) ? { ...scenario, netPremiumBasis: 'PRICING' } : scenario;
}

/** Each field of these drivers, as undefined where the source lacks it. */
function fieldsOfDrivers<T>(
  drivers: Partial<Record<keyof T, Driver>>,
  source: T,
  wanted: readonly Driver[],
): Partial<T> {
  const part: Partial<T> = {};
  for (const key of keysOf(drivers)) if (wanted.some((driver) => driver === drivers[key])) part[key] = source[key];
  return part;
}

/** The basis's segments, with only what they change of these drivers' fields. */
function segmentsOf(
  { segments = [] }: BasisDefinition,
  drivers: readonly Driver[],
): SegmentSpec<PolicyBasisDefinition>[] {
  return segments.flatMap((segment) => {
    const changes = changesOf<PolicyBasisDefinition>(segment).map((patch) =>
      fieldsOfDrivers(BASIS_DRIVERS, patch, drivers),
    );
    const given = changes.filter((basis) => Object.values<unknown>(basis).some((value) => value !== undefined));
    return given.map((basis) => ({ where: segment.where, basis }));
  });
}

/** Without the differences that make none: the order of the class tables, and lapse rates that are all 0. */
function plainly({ classTables, lapseRates, ...rest }: BasisDefinition): BasisDefinition {
  return {
    ...rest,
    classTables: classTables?.toSorted((a, b) => a.riskClass.localeCompare(b.riskClass, 'en')),
    lapseRates: lapseRates?.some(Boolean) ? lapseRates : undefined,
  };
}

function differences(driver: Driver, input: string, from: unknown, to: unknown): InputChange[] {
  const [before, after] = [fieldsOf(from), fieldsOf(to)];
  if (before ?? after) {
    return Object.keys({ ...before, ...after })
      .filter(isInput)
      .flatMap((key) => differences(driver, `${input}.${key}`, before?.[key], after?.[key]));
  }
  const fallback = DEFAULTS[input.slice(input.lastIndexOf('.') + 1)];
  const [oldValue, newValue] = [asText(from ?? fallback), asText(to ?? fallback)];
  return oldValue === newValue ? [] : [{ driver, input, oldValue, newValue }];
}

function fieldsOf(value: unknown): Record<string, unknown> | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? { ...value } : undefined;
}

function asText(value: unknown): string | null {
  if (value === undefined || (Array.isArray(value) && !value.length)) return null;
  return typeof value === 'string'
    ? value
    : JSON.stringify(value, (key, field: unknown) => (isInput(key) ? field : undefined));
}

/** A copied curve carries the doubts about its file, which change no number. */
function isInput(key: string): boolean {
  return key !== 'doubts';
}

/** s!(n − s − 1)!/n!: the share of the orders in which just s given drivers change before this one. */
function shapleyWeight(s: number, n: number): number {
  return (factorial(s) * factorial(n - s - 1)) / factorial(n);
}

/** The number of drivers in a subset. */
function sizeOf(subset: number): number {
  return subset === 0 ? 0 : (subset & 1) + sizeOf(subset >> 1);
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}
