import type { Ledger } from '../contracts/ledger';
import { wholePart } from '../time';
import type { Cell, GroupRange } from './cell';
import type { PartYears } from './part-years';
import { flooredReserve, weightedTotal } from './reserves';
import { Scratch } from './scratch';
import { SolvedUnits } from './solved-units';
import { lossPerUnit, unitsOf, type UnitValues } from './unit-values';

/** By year of the projection. */
type Columns = Record<'policyCount' | 'reserve', number[]>;

/** The policies still in force at each year's end, and their reserves. One that matures then has been paid. */
export function addYearEnds({ policyCount, reserve }: Columns, cell: Cell, ledger: Ledger, partYears: PartYears): void {
  const { book, terms } = cell;
  const units = unitsOf(ledger, cell, new Scratch());
  const inForce = new Float64Array(cell.end - cell.first).fill(1);
  for (const range of cell.sharingEngines()) {
    const engine = cell.engine(ledger, range, 'mean', reserve.length);
    const { life, lapseRate } = engine.setting;
    const solved = new SolvedUnits(cell, engine, units, partYears);
    for (const run of cell.runs(range, wholePart)) {
      const [policyYear, offset, count] = [
        wholePart(cell.duration(run.first)),
        run.first - cell.first,
        run.end - run.first,
      ];
      const years = Math.min(reserve.length, Math.min(cell.coverEnd, Math.ceil(life.lifespan)) - policyYear - 1);
      for (let year = 0; year < years; year++) {
        const survival = partYears.survival(life, run, year);
        const stays = 1 - (lapseRate?.(policyYear + year + 1) ?? 0);
        for (let j = 0; j < count; j++) inForce[offset + j] *= survival[j] * stays;
        if (inForce[offset] === 0) break;
        solved.fill(run, year + 1);
        policyCount[year] += weightedTotal(book.groups.policy, run, inForce, cell.first);
        reserve[year] += terms.floorAtZero
          ? flooredTotal(cell, run, units, inForce)
          : plainTotal(cell, run, units, inForce);
      }
    }
  }
}

function plainTotal(
  cell: Cell,
  { first, end }: GroupRange,
  units: readonly UnitValues[],
  inForce: Float64Array,
): number {
  let total = 0;
  for (const { role, per, values } of units) {
    const weights = cell.book.groups[per];
    let part = 0;
    for (let group = first; group < end; group++)
      part += inForce[group - cell.first] * weights[group] * values[group - cell.first];
    total += role === 'premiums' ? -part : part;
  }
  return total;
}

function flooredTotal(
  cell: Cell,
  { first, end }: GroupRange,
  units: readonly UnitValues[],
  inForce: Float64Array,
): number {
  let total = 0;
  for (let group = first; group < end; group++) {
    total += inForce[group - cell.first] * flooredReserve(cell.book, group, lossPerUnit(units, group - cell.first));
  }
  return total;
}
