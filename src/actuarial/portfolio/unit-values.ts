import type { Entry, Ledger, Measure, Role } from '../contracts/ledger';
import { difference } from '../numerics/sum';
import type { Cell } from './cell';
import type { Scratch } from './scratch';

/** The APV of one role, for a unit of one measure, in each group of a cell. */
export interface UnitValues {
  readonly role: Role;
  readonly per: Measure;
  readonly entries: Entry[];
  /** From the cell's first group. They last until the next cell is valued. */
  readonly values: Float64Array;
}

/** Yet to be filled. They take the scratch columns from `firstSlot`. */
export function unitsOf({ entries }: Ledger, { first, end }: Cell, scratch: Scratch, firstSlot = 0): UnitValues[] {
  const units: UnitValues[] = [];
  for (const entry of entries) {
    const { role, per } = entry;
    const unit = units.find((each) => each.role === role && each.per === per);
    if (unit) unit.entries.push(entry);
    else units.push({ role, per, entries: [entry], values: scratch.column(firstSlot + units.length, end - first) });
  }
  return units;
}

/** Outgo less income, for a unit of each measure, in the group at this index of its cell. */
export function lossPerUnit(units: readonly UnitValues[], index: number): Record<Measure, number> {
  const outgo = { sum: 0, policy: 0, premium: 0 };
  const income = { sum: 0, policy: 0, premium: 0 };
  for (const { role, per, values } of units) (role === 'premiums' ? income : outgo)[per] += values[index];
  return {
    sum: difference(outgo.sum, income.sum),
    policy: difference(outgo.policy, income.policy),
    premium: outgo.premium - income.premium,
  };
}
