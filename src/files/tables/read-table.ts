import { check } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { readLifeTable } from '../soa/life-table';
import { openTableFile } from '../soa/open';
import type { Source } from '../source';
import { chosen } from '../tabular/options';
import { SELECT_LAYOUTS, type TableFile, type TableFileOptions } from './table-file';
import { readTabularTable } from './tabular-table';

/** Reads a life table from a file, whose format is found from its content. */
export async function readTableFile(source: Source, options: TableFileOptions = {}): Promise<TableFile> {
  const { part, column, scale } = options;
  if (part !== undefined) check('part', part, { min: 1, whole: true });
  const selectLayout = chosen('selectLayout', options.selectLayout, SELECT_LAYOUTS);
  const { document, sheets } = await openTableFile(source);
  if (!document) return readTabularTable(sheets, options);
  if (column !== undefined || scale !== undefined)
    throw badInput("column and scale do not apply to the SOA's files. Choose with part.");
  return readLifeTable(document, { part, selectLayout });
}
