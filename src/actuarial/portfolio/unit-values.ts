import { type Entry, type Ledger, type Measure, type Role } from '../contracts/ledger';
import { isContinuous } from '../engine/cash-flows';
import { stepAt } from '../engine/grid';
import { INSTANT } from '../time';
import type { Cell } from './cell';
import type { CurveValuer } from './curve-valuer';

/** The APV of one role, for a unit of one measure, in each group of a cell. */
export interface UnitValues {
  readonly role: Role;
  readonly per: Measure;
  readonly entries: Entry[];
  /** From the cell's first group. */
  readonly values: number[];
}

export function unitValues(cell: Cell, curve: CurveValuer | undefined): UnitValues[] {
  const all: UnitValues[] = [];
  for (const ledger of cell.ledgers) {
    const units = unitsOf(ledger, cell.end - cell.first);
    if (curve && !ledger.entries.some(({ flow }) => isContinuous(flow))) curve.fill(cell, ledger, units);
    else fillByRecursion(cell, ledger, units);
    all.push(...units);
  }
  return all;
}

function unitsOf({ entries }: Ledger, groups: number): UnitValues[] {
  const units: UnitValues[] = [];
  for (const entry of entries) {
    const { role, per } = entry;
    const unit = units.find((each) => each.role === role && each.per === per);
    if (unit) unit.entries.push(entry);
    else units.push({ role, per, entries: [entry], values: new Array<number>(groups) });
  }
  return units;
}

/** One backward pass gives every time of the grid, and an exact part of a step gives the times between. */
function fillByRecursion(cell: Cell, ledger: Ledger, units: readonly UnitValues[]): void {
  const durations = cell.book.groups.duration;
  for (const range of cell.sharingEngines()) {
    const engine = cell.engine(ledger, range);
    const { times } = engine.timeline;
    const solutions = units.map(({ entries }) => engine.solve(entries));
    let k = stepAt(times, durations[range.first]);
    for (let group = range.first; group < range.end; group++) {
      const duration = durations[group];
      const index = group - cell.first;
      while (k < engine.steps && times[k + 1] <= duration + INSTANT) k++;
      if (duration - times[k] <= INSTANT) {
        for (let u = 0; u < units.length; u++) units[u].values[index] = solutions[u].values[k];
      } else {
        const prospect = engine.prospect(k, duration);
        for (let u = 0; u < units.length; u++) units[u].values[index] = prospect.value(solutions[u]);
      }
    }
  }
}
