import type { BasisDefinition } from '../basis/definition';
import { Sum } from '../numerics/sum';
import { keysOf } from '../records';
import { dated, lacksNetPremium, type ScenarioDefinition } from './scenario';

export const DRIVERS = ['MORTALITY', 'INTEREST', 'EXPENSES', 'PRICING', 'LAPSES', 'METHOD', 'PORTFOLIO'] as const;
export type Driver = (typeof DRIVERS)[number];

/** Every input belongs to one driver, which the types enforce. */
const BASIS_DRIVERS: Record<keyof BasisDefinition, Driver> = {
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
};
const SCENARIO_DRIVERS: Record<Exclude<keyof ScenarioDefinition, 'basis'>, Driver> = {
  pricingBasis: 'PRICING',
  method: 'METHOD',
  floorAtZero: 'METHOD',
  netPremiumBasis: 'METHOD',
  portfolio: 'PORTFOLIO',
  valuationDate: 'PORTFOLIO',
};

/** Stating one of these is the same as leaving the input out. */
const DEFAULTS: Partial<Record<string, unknown>> = {
  ...{ select: true, ageShift: 0, rateMultiplier: 1, forceMultiplier: 1, extraForce: 0, alpha: 1, frequency: 'ANNUAL' },
  ...{ perPolicy: 0, ofPremium: 0, ofSumAssured: 0, perClaim: 0, contingency: 0, profit: 0 },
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
        const before = subset.toString(2).replaceAll('0', '').length;
        amount.add(
          ((reserves[subset | (1 << k)] - reserve) * factorial(before) * factorial(n - 1 - before)) / factorial(n),
        );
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
  const taken = <T>(drivers: Partial<Record<keyof T, Driver>>, source: T): Partial<T> => {
    const part: Partial<T> = {};
    for (const key of keysOf(drivers)) if (changed.some((driver) => driver === drivers[key])) part[key] = source[key];
    return part;
  };
  const mixed = { ...from, ...taken<ScenarioDefinition>(SCENARIO_DRIVERS, to) };
  const date = mixed.valuationDate ?? from.valuationDate ?? to.valuationDate;
  const scenario = { ...mixed, basis: dated({ ...from.basis, ...taken(BASIS_DRIVERS, to.basis) }, date) };
  return lacksNetPremium(scenario) ? { ...scenario, netPremiumBasis: 'PRICING' } : scenario;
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
    return Object.keys({ ...before, ...after }).flatMap((key) =>
      differences(driver, `${input}.${key}`, before?.[key], after?.[key]),
    );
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
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}
