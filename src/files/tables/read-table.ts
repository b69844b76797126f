import { check } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { extendRates } from '../../actuarial/mortality/extension';
import { type Layout, remedy } from '../layout';
import { readLifeTable } from '../soa/life-table';
import { openTableFile } from '../soa/open';
import type { Source } from '../source';
import { chosen } from '../tabular/options';
import { SELECT_LAYOUTS, type TableFile } from './table-file';
import { readTabularTable } from './tabular-table';

/** So few reach this age that closing a table there bears on no valuation. */
const EXTREME_AGE = 110;

/** Reads a life table from a file, whose format is found from its content. */
export function readTableFile(source: Source, layout: Layout = {}): TableFile {
  const { openAge, ...table } = readAsGiven(source, layout);
  const { extendTo } = layout;
  const extension = extendTo === undefined ? undefined : extendRates(table.rates, extendTo, openAge?.age);
  const { rates = table.rates } = extension ?? {};
  const warnings = [...table.warnings, ...(extension ? [extension.warning] : [])];
  if (openAge && rates === table.rates) {
    const warning =
      `The age "${openAge.text}" is an open group, but was read as the single age ${openAge.age}, so the table cuts ` +
      `short the lives that reach it. To continue it by a fitted law, set ${remedy('extendTo', Math.max(120, openAge.age + 10))}.`;
    if (openAge.age >= EXTREME_AGE) source.log.note(warning);
    warnings.push(warning);
  }
  return { ...table, rates, warnings };
}

function readAsGiven(source: Source, layout: Layout): TableFile {
  const { part, column, scale } = layout;
  if (part !== undefined) check('part', part, { min: 1, whole: true });
  const selectLayout = chosen('selectLayout', layout.selectLayout, SELECT_LAYOUTS);
  const { document, sheets } = openTableFile(source, layout);
  if (!document) return readTabularTable(source, sheets, layout, selectLayout);
  if (column !== undefined || scale !== undefined)
    throw badInput("column and scale do not apply to the SOA's files. Choose with part.");
  const table = readLifeTable(document, { part, selectLayout });
  source.log.totals.rowsRead = (table.rates.qx ?? table.rates.lx ?? []).length;
  return table;
}
