import { badInput } from '../errors';
import type { ScaleSpec } from '../mortality/improvement';
import type { LawSpec } from '../mortality/laws';
import type { RatesSpec } from '../mortality/rates';
import { Table } from '../mortality/table';
import { Basis, type BasisSpec } from './basis';

/** A basis as plain data, which can be stored and sent between threads. It names tables and scales by id. */
export interface BasisDefinition extends BasisSpec<string, string> {
  readonly law?: LawSpec;
  readonly rates?: RatesSpec;
}

/** The tables and scales that some definitions name. */
export interface References {
  table(id: string): Table;
  scale(id: string): ScaleSpec;
}

export function tableIds({ table, classTables = [] }: BasisDefinition): string[] {
  return [...(table === undefined ? [] : [table]), ...classTables.map((each) => each.table)];
}

export function scaleIds({ improvement }: BasisDefinition): string[] {
  return improvement?.scale === undefined ? [] : [improvement.scale];
}

export function buildBasis(definition: BasisDefinition, references: References): Basis {
  const { table, law, rates, classTables, improvement, ...rest } = definition;
  if ([table, law, rates].filter((given) => given !== undefined).length > 1) {
    throw badInput('A basis takes only one of table, law and rates.');
  }
  return new Basis({
    ...rest,
    table: table === undefined ? (law ?? rates) && new Table({ law, rates }) : references.table(table),
    classTables: classTables?.map(({ riskClass, table: id }) => ({ riskClass, table: references.table(id) })),
    improvement: improvement && {
      ...improvement,
      scale: improvement.scale === undefined ? undefined : references.scale(improvement.scale),
    },
  });
}
