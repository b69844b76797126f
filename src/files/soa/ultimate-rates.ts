import { badInput } from '../../actuarial/errors';
import type { RatesSpec } from '../../actuarial/mortality/rates';
import { describeAges } from '../messages';
import type { SoaTable } from './document';
import { toGrid } from './grid';

interface UltimateRates {
  readonly rates: RatesSpec;
  readonly warnings: readonly string[];
}

/** Human mortality is far lower at some age up to `age`; factors filed as mortality are not. */
const IMPLAUSIBLE = { age: 60, q: 0.3 };

/** Reads a table by age. Where the file is classed as lives, the values decide between l_x and q_x. */
export function readUltimateRates(table: SoaTable, classedAsLives: boolean): UltimateRates {
  const grid = toGrid(table);
  const { firstAge, values } = withoutBlankEnds(
    grid.firstAge,
    grid.rows.map(([value]) => value),
  );
  const { rates, warnings } = classedAsLives && values[0] >= 1 ? asLives(firstAge, values) : asRates(firstAge, values);
  return { rates, warnings: [...grid.warnings, ...warnings] };
}

function withoutBlankEnds(firstAge: number, cells: readonly (number | null)[]): { firstAge: number; values: number[] } {
  const start = cells.findIndex((cell) => cell !== null);
  const end = cells.findLastIndex((cell) => cell !== null) + 1;
  const values = cells.slice(start, end).map((cell, k) => {
    if (cell === null) throw badInput(`Age ${firstAge + start + k} is blank, but a life table needs every age.`);
    return cell;
  });
  return { firstAge: firstAge + start, values };
}

function asRates(firstAge: number, qx: number[]): UltimateRates {
  const used = qx.includes(1) ? qx.slice(0, qx.indexOf(1) + 1) : qx;
  const warnings: string[] = [];
  const zeroAges = used.flatMap((q, k) => (q === 0 ? firstAge + k : []));
  if (zeroAges.length) {
    warnings.push(`The rate is 0 at ${describeAges(zeroAges)}, so nobody dies there. It may stand for a missing rate.`);
  }
  if (firstAge <= IMPLAUSIBLE.age && used.every((q) => q > IMPLAUSIBLE.q)) {
    warnings.push(`Every rate is above ${IMPLAUSIBLE.q}: check that these are probabilities of death, not factors.`);
  }
  return { rates: { firstAge, qx }, warnings };
}

/**
 * One early rise is a misprint, as in Halley's table. Either of its two values may be the wrong one, so the table
 * starts after both: later rates do not depend on them. Any other rise is left for the check of the rates to refuse.
 */
function asLives(firstAge: number, lx: number[]): UltimateRates {
  const rises = lx.flatMap((lives, k) => (k > 0 && lives > lx[k - 1] ? k : []));
  if (rises.length !== 1 || rises[0] >= lx.length / 2) return { rates: { firstAge, lx }, warnings: [] };
  const [k] = rises;
  const age = firstAge + k;
  return {
    rates: { firstAge: age + 1, lx: lx.slice(k + 1) },
    warnings: [
      `The lives rise from ${lx[k - 1]} at age ${age - 1} to ${lx[k]} at age ${age}, which cannot be. ` +
        `The table starts at age ${age + 1}; mend the file to use younger ages.`,
    ],
  };
}
