import { badInput, within } from '../errors';
import type { ScaleSpec } from '../mortality/improvement';
import { Table, type TableSpec } from '../mortality/table';
import { type Patch, patched } from '../patch';
import { Basis } from './basis';
import { partsOf, segmentName } from './changes';
import type { BasisDefinition, PolicyBasisDefinition, PolicyBasisSpec } from './spec';
import type { Shock } from './stress';

/** The tables and scales that some definitions name. */
export interface References {
  table(id: string): Table;
  scale(id: string): ScaleSpec;
}

export function tableIds(definition: BasisDefinition): string[] {
  return partsOf<PolicyBasisDefinition>(definition).flatMap(({ table, classTables }) => [
    ...(table == null ? [] : [table]),
    ...(classTables ?? []).map((each) => each.table),
  ]);
}

export function scaleIds(definition: BasisDefinition): string[] {
  return partsOf<PolicyBasisDefinition>(definition).flatMap(({ improvement }) => improvement?.scale ?? []);
}

export function buildBasis(definition: BasisDefinition, references: References, shock?: Shock): Basis {
  const { segments, stress, roll, ...fields } = definition;
  const spec = {
    // Only a segment's fields can be null.
    ...(withTables(fields, references) as PolicyBasisSpec),
    segments: segments?.map((segment, index) => ({
      ...segment,
      basis: within(segmentName(segment, index), () => withTables(segment.basis, references)),
    })),
    stress,
    roll,
  };
  return new Basis(spec, shock);
}

/** The same fields, with tables and scales in place of their ids. */
function withTables(fields: Patch<PolicyBasisDefinition>, references: References): Patch<PolicyBasisSpec> {
  const { table, law, rates, classTables, improvement, ...rest } = fields;
  if ([table, law, rates].filter((given) => given != null).length > 1) {
    throw badInput('A basis takes only one of table, law and rates.');
  }
  const ownTable = (law ?? rates) ? new Table(patched<TableSpec>({}, { law, rates })) : undefined;
  const scale = improvement?.scale;
  return {
    ...rest,
    table: ownTable ?? (typeof table === 'string' ? references.table(table) : table),
    classTables: classTables && classTables.map((each) => ({ ...each, table: references.table(each.table) })),
    improvement: improvement && { ...improvement, scale: typeof scale === 'string' ? references.scale(scale) : scale },
  };
}
