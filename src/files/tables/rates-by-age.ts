import { badInput } from '../../actuarial/errors';
import { describeAges } from '../messages';

/** Human mortality is far lower at some age up to `age`; factors filed as mortality are not. */
const IMPLAUSIBLE = { age: 60, q: 0.3 };

export function withoutBlankEnds(
  firstAge: number,
  cells: readonly (number | null)[],
): { firstAge: number; values: number[] } {
  const start = cells.findIndex((cell) => cell !== null);
  if (start < 0) throw badInput('The table has no values.');
  const end = cells.findLastIndex((cell) => cell !== null) + 1;
  const values = cells.slice(start, end).map((cell, k) => {
    if (cell === null) throw badInput(`Age ${firstAge + start + k} is blank, but a life table needs every age.`);
    return cell;
  });
  return { firstAge: firstAge + start, values };
}

/** Warnings about rates that are valid, but may not be what they seem. */
export function doubtsAboutRates(firstAge: number, qx: readonly number[]): string[] {
  const used = qx.includes(1) ? qx.slice(0, qx.indexOf(1) + 1) : qx;
  const warnings: string[] = [];
  const zeroAges = used.flatMap((q, k) => (q === 0 ? firstAge + k : []));
  if (zeroAges.length) {
    warnings.push(`The rate is 0 at ${describeAges(zeroAges)}, so nobody dies there. It may stand for a missing rate.`);
  }
  if (used.length && firstAge <= IMPLAUSIBLE.age && used.every((q) => q > IMPLAUSIBLE.q)) {
    warnings.push(`Every rate is above ${IMPLAUSIBLE.q}: check that these are probabilities of death, not factors.`);
  }
  return warnings;
}
