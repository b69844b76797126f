import { check } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import type { Layout } from '../layout';
import { readLifeTable } from '../soa/life-table';
import { openTableFile } from '../soa/open';
import type { Source } from '../source';
import { chosen } from '../tabular/options';
import { SELECT_LAYOUTS, type TableFile } from './table-file';
import { readTabularTable } from './tabular-table';

/** Reads a life table from a file, whose format is found from its content. */
export function readTableFile(source: Source, options: Layout = {}): TableFile {
  const { part, column, scale } = options;
  if (part !== undefined) check('part', part, { min: 1, whole: true });
  const selectLayout = chosen('selectLayout', options.selectLayout, SELECT_LAYOUTS);
  const { document, sheets } = openTableFile(source, options);
  if (!document) return readTabularTable(source, sheets, options);
  if (column !== undefined || scale !== undefined)
    throw badInput("column and scale do not apply to the SOA's files. Choose with part.");
  return readLifeTable(document, { part, selectLayout });
}
