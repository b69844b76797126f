import { badInput } from '../../actuarial/errors';
import type { Heading } from './header';

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/100[,. ]?000(?!\d)/, 5],
  [/10[,. ]?000(?!\d)/, 4],
  [/‰|1[,. ]?000(?!\d)|per (mille?|thousand)|por mil/i, 3],
  [/%|per ?cent|\bpct\b|por ciento/i, 2],
];

/** The power of ten that a column's rates are per: from `scale`, or else from its heading, as in "1000 qx". */
export function shiftOf({ text }: Heading, scale: number | undefined): number {
  if (scale === undefined) return UNITS.find(([pattern]) => pattern.test(text))?.[1] ?? 0;
  const shift = Math.log10(scale);
  if (Number.isInteger(shift) && shift >= 0 && shift <= 6) return shift;
  throw badInput(`scale must be 1, 10, 100 and so on to a million: 1000 for rates per thousand. It is ${scale}.`);
}
