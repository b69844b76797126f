import { check } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { excerpt, needsChoice } from '../messages';
import { readLifeTable } from '../soa/life-table';
import { readXtbml } from '../soa/xtbml';
import { isXml, parseXml } from '../xml';
import type { TableFile, TableFileOptions } from './table-file';

export type { SelectLayout, TableFile, TableFileOptions } from './table-file';

const SELECT_LAYOUTS = [
  { value: 'issue', label: 'select rates are listed by age at selection' },
  { value: 'attained', label: 'select rates are listed by attained age' },
];

/** Reads a life table from a file, whose format is found from its content. Every fault is a rejection. */
export function readTableFile(content: Uint8Array | string, options: TableFileOptions = {}): Promise<TableFile> {
  return Promise.resolve().then(() => {
    checkOptions(options);
    if (!content.length) throw badInput('The file is empty.');
    if (!isXml(content)) throw badInput('The file is not XML. A table file must be XTbML, as from mort.soa.org.');
    return readLifeTable(readXtbml(parseXml(content)), options);
  });
}

function checkOptions({ part, selectLayout }: TableFileOptions): void {
  if (part !== undefined) check('part', part, { min: 1, whole: true });
  if (selectLayout !== undefined && !SELECT_LAYOUTS.some(({ value }) => value === selectLayout)) {
    throw needsChoice(`${excerpt(JSON.stringify(selectLayout))} is not a layout.`, 'selectLayout', SELECT_LAYOUTS);
  }
}
