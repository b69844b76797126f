import type { RatesSpec } from '../../actuarial/mortality/rates';
import { doubtsAboutRates, withoutBlankEnds } from '../tables/rates-by-age';
import type { SoaTable } from './document';
import { toGrid } from './grid';

interface UltimateRates {
  readonly rates: RatesSpec;
  readonly warnings: readonly string[];
}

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

function asRates(firstAge: number, qx: number[]): UltimateRates {
  return { rates: { firstAge, qx }, warnings: doubtsAboutRates(firstAge, qx) };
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
