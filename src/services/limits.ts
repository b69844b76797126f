import type { ProductSpec } from '../actuarial/contracts/product';
import { GrauntError } from '../actuarial/errors';
import type { Frequency } from '../actuarial/interest/frequency';

/** What one request may ask. Each is far above real use, and has a flag and an environment variable. */
export const LIMITS = {
  maxBodyMb: { default: 16, of: 'MB in the body of a query' },
  maxDepth: { default: 30, of: 'levels of nesting in a query' },
  maxFields: { default: 10_000, of: 'fields in a query' },
  maxAliases: { default: 2000, of: 'aliases in a query' },
  maxListItems: { default: 50_000, of: "items in the lists of a query's input" },
  maxCost: { default: 2_000_000, of: "units of a query's cost" },
  timeoutSeconds: { default: 120, of: 'seconds for a query' },
};

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMITS).map(([name, limit]) => [name, limit.default]),
) as Limits;

/** How much more work flows are than annual ones. */
export const FREQUENCY_COST: Record<Frequency, number> = {
  ANNUAL: 1,
  SEMIANNUAL: 1.5,
  QUARTERLY: 2,
  MONTHLY: 5,
  CONTINUOUS: 10,
  WEEKLY: 20,
};

/** That of a product's most frequent flows. */
export function frequencyCostOf({ premiumFrequency = 'ANNUAL', benefitFrequency = 'ANNUAL' }: ProductSpec): number {
  return Math.max(FREQUENCY_COST[premiumFrequency], FREQUENCY_COST[benefitFrequency]);
}

export function settingOf(name: LimitName): string {
  return `GRAUNT_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

export function limitExceeded(limits: Limits, name: LimitName, advice = ''): GrauntError {
  const [limit, setting] = [limits[name], settingOf(name)];
  const message = `The request is past the limit of ${limit} ${LIMITS[name].of} (${setting}). ${advice}`;
  return new GrauntError('LIMIT_EXCEEDED', message.trim(), { limit, setting });
}
