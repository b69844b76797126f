import { badInput } from '../../actuarial/errors';
import { implausibleRates } from '../../actuarial/plausibility';
import { describeAges } from '../messages';

/** Human mortality is far lower at some age up to `age`; factors filed as mortality are not. */
const IMPLAUSIBLE = { age: 60, q: 0.3 };

/** Rates that were divided once too often are still valid probabilities. */
const TOO_LOW = { age: 60, q: 0.0003 };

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
  // A `Table` judges the level of its rates. What follows is for those with too few ages for that.
  if (implausibleRates(firstAge, qx).length) return warnings;
  if (used.length && firstAge <= IMPLAUSIBLE.age && used.every((q) => q > IMPLAUSIBLE.q)) {
    warnings.push(`Every rate is above ${IMPLAUSIBLE.q}: check that these are probabilities of death, not factors.`);
  }
  return warnings;
}

/** For a sheet's rates, whose unit `scale` sets, where a `Table` will not doubt them. */
export function doubtsAboutUnit(firstAge: number, qx: readonly number[]): string[] {
  const k = Math.max(0, TOO_LOW.age - firstAge);
  const q = qx.at(k) ?? 0;
  return q > 0 && q < TOO_LOW.q && !implausibleRates(firstAge, qx).length
    ? [`The rate at age ${firstAge + k} is ${q}, far below any human table's. Check its unit, which scale sets.`]
    : [];
}
