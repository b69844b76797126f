import { Table, type TableSpec } from '../actuarial/mortality/table';
import type { Origin } from '../files/origin';
import type { Stored } from '../store/repository';
import type { PortfolioBody, Sourced } from '../store/store';

type FromFile = Pick<Stored<{ readonly origin?: Origin }>, 'name' | 'body'>;

/** The doubts about a stored thing's file, as a valuation repeats them. Undefined where there are none. */
export function doubtsOf(kind: string, { name, body: { origin } }: FromFile): string[] | undefined {
  return origin?.doubts.length ? origin.doubts.map((doubt) => `The ${kind} "${name}": ${doubt}`) : undefined;
}

export function tableWithDoubts(stored: Stored<Sourced<TableSpec>>): Table {
  return new Table({ ...stored.body.spec, doubts: doubtsOf('table', stored) });
}

export function portfolioDoubts({ origin, doubts = [] }: PortfolioBody): readonly string[] {
  return origin?.doubts ?? doubts;
}
