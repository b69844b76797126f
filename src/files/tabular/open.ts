import type { Layout } from '../layout';
import type { Source } from '../source';
import { delimitedSheets } from './delimited';
import type { Sheet } from './sheet';
import { isWorkbook, workbookSheets } from './xlsx/workbook';

/** A workbook's sheets, or text as each delimiter that it might have would split it. */
export function sheetsOf(source: Source, layout: Layout): Sheet[] {
  return isWorkbook(source.head) ? workbookSheets(source) : delimitedSheets(source, layout);
}
