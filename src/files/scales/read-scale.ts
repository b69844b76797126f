import { check } from '../../actuarial/checks';
import { badInput, within } from '../../actuarial/errors';
import { checkScale, type ScaleSpec } from '../../actuarial/mortality/improvement';
import { implausibleScale } from '../../actuarial/plausibility';
import type { Layout } from '../layout';
import { excerpt, needsChoice } from '../messages';
import { PROJECTION_SCALE, type SoaTable } from '../soa/document';
import { toGrid, yearsOf } from '../soa/grid';
import { describeSource } from '../soa/life-table';
import { openTableFile } from '../soa/open';
import type { Source } from '../source';
import { readTabularScale } from './tabular-scale';

export interface ScaleFile {
  readonly name?: string;
  readonly source?: string;
  readonly spec: ScaleSpec;
  readonly warnings: readonly string[];
}

/** An improvement scale by age, or by age and calendar year, from a sheet or either of the SOA's formats. */
export function readScaleFile(file: Source, layout: Layout = {}): ScaleFile {
  const { part } = layout;
  const { document, sheets } = openTableFile(file, layout);
  if (!document) {
    const spec = readTabularScale(file, sheets, layout);
    return {
      spec,
      warnings: [...file.log.warnings, ...implausibleScale(spec.rates)],
    };
  }
  if (layout.column !== undefined || layout.scale !== undefined) {
    throw badInput("column and scale do not apply to the SOA's files. Choose with part.");
  }
  const { classification, tables } = document;
  const { code, label = 'unnamed' } = classification.contentType;
  if (code !== PROJECTION_SCALE) {
    throw badInput(
      `The file is not an improvement scale: its content type is "${excerpt(label)}", not "Projection Scale".`,
    );
  }
  if (part === undefined && tables.length > 1) {
    const choices = tables.map(({ description }, k) => ({ value: k + 1, label: excerpt(description, 300) }));
    throw needsChoice(`The file holds ${tables.length} tables.`, 'part', choices);
  }
  const number = check('part', part ?? 1, { min: 1, max: tables.length, whole: true });
  const table = tables[number - 1];
  const source = describeSource(classification, tables.length > 1 ? { number, table } : undefined);
  const scale = within(`Table ${number}`, () => toScale(table));
  file.log.totals.rowsRead = scale.spec.rates.length;
  return { name: classification.name, source, ...scale };
}

function toScale(table: SoaTable): Pick<ScaleFile, 'spec' | 'warnings'> {
  const { firstAge, rows, warnings } = toGrid(table, 'year');
  const rates = rows.map((row, k) =>
    row.map((rate) => {
      if (rate === null) throw badInput(`A rate at age ${firstAge + k} is blank. Write 0 for no improvement.`);
      return rate;
    }),
  );
  const spec = checkScale({ firstAge, firstYear: yearsOf(table).at(0), rates });
  return { spec, warnings: [...warnings, ...implausibleScale(spec.rates)] };
}
