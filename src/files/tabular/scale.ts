import { badInput } from '../../actuarial/errors';
import type { Heading } from './heading';

/** A number before % is a share of some table, as in "80% of CSO", and a radix is no unit either. */
const UNITS: readonly (readonly [RegExp, number])[] = [
  [/(?<!\d)1([,. ]?000){2}(?!\d)|10\^6|10⁶|per million|por mill[oó]n/i, 6],
  [/(?<!\d)100[,. ]?000(?!\d)|10\^5|10⁵|per (100k|hundred thousand)|por cien mil/i, 5],
  [/(?<!\d)10[,. ]?000(?!\d)|10\^4|10⁴|per ten thousand|por diez mil|\bbps?\b|basis points/i, 4],
  [/‰|(?<!\d)1[,. ]?000(?!\d)|10\^3|10³|per ?(mil(le)?|thousand)\b|por mil\b/i, 3],
  [/(?<!\d ?)(%|per ?cent(age)?\b|\bpct\b|por ciento)|(?<=\d{4} ?)%|(per|por) (100|hundred)\b|^100 ?q/i, 2],
];

/** The power of ten that a column's rates are per: from `scale`, or else from its heading, as in "1000 qx". */
export function shiftOf({ text }: Heading, scale: number | undefined): number {
  const name = text.replaceAll('_', ' ').replace(/radix\W*(of )?[\d,. ]+/i, '');
  if (scale === undefined) return UNITS.find(([pattern]) => pattern.test(name))?.[1] ?? 0;
  const shift = Math.log10(scale);
  if (Number.isInteger(shift) && shift >= 0 && shift <= 6) return shift;
  throw badInput(`scale must be 1, 10, 100 and so on to a million: 1000 for rates per thousand. It is ${scale}.`);
}
