import { checkOneOf } from '../checks';
import { keysOf } from '../records';

const PAYMENTS_A_YEAR = { ANNUAL: 1, SEMIANNUAL: 2, QUARTERLY: 4, MONTHLY: 12, WEEKLY: 52, CONTINUOUS: Infinity };

export type Frequency = keyof typeof PAYMENTS_A_YEAR;
const FREQUENCIES = keysOf(PAYMENTS_A_YEAR);

export const TIMINGS = ['DUE', 'IMMEDIATE'] as const;
export type Timing = (typeof TIMINGS)[number];

/** m, which is infinite for continuous payment. */
export function timesAYear(frequency: Frequency): number {
  return PAYMENTS_A_YEAR[checkOneOf('frequency', frequency, FREQUENCIES)];
}
