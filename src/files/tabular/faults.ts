import { badInput, type GrauntError } from '../../actuarial/errors';
import { excerpt } from '../messages';

export const MAX_FAULTS = 20;

/** As a client gets it, in an error's `faults`. A fault of a whole row has no column. */
export interface Fault {
  readonly line: number;
  readonly column?: string;
  readonly value?: string;
  readonly problem: string;
}

/** What a cell should have been. It is returned, not thrown, since a totals row is full of them. */
export class Unreadable {
  constructor(readonly problem: string) {}
}

export function faultsError(faults: readonly Fault[]): GrauntError {
  const listed = faults.slice(0, MAX_FAULTS).map((fault) => ({ ...fault, value: fault.value && excerpt(fault.value) }));
  const lines = listed.map(({ line, column, value, problem }) =>
    column === undefined
      ? `Line ${line}: ${problem}`
      : `Line ${line}, column "${column}": ${value ? `"${value}"` : 'the blank'} ${problem}`,
  );
  if (faults.length >= MAX_FAULTS) lines.push(`Reading stopped after ${MAX_FAULTS} faults.`);
  return badInput(lines.join('\n'), { faults: listed });
}

/** Thrown while a row is visited, for a cell that reads well but does not fit the rest of its row. */
export class CellFault extends Error {
  constructor(
    readonly field: string,
    readonly problem: string,
  ) {
    super(problem);
  }
}
