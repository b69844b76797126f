import { posix } from 'node:path';
import { badInput, GrauntError } from '../../../actuarial/errors';
import type { Source } from '../../source';
import type { Sheet } from '../sheet';
import { Archive, damaged, MAX_EXPANDED_BYTES } from './archive';
import { readFormats } from './formats';
import { elements } from './tags';
import { type Book, mergesOf, worksheetRows } from './worksheet';

const EPOCHS = { from1900: 25_569, from1904: 24_107 };
const MAX_SHEETS = 1000;

export function isWorkbook(head: Uint8Array): boolean {
  const signature = Buffer.from(head.subarray(0, 4)).toString('hex');
  if (signature === 'd0cf11e0') {
    throw badInput('The file is an old xls workbook, or has a password. Save it as xlsx or CSV, without a password.');
  }
  return signature === '504b0304';
}

export function workbookSheets(source: Source): Sheet[] {
  const archive = new Archive(source.whole('An xlsx file', MAX_EXPANDED_BYTES));
  const path = [...linksOf(archive, '').values()].find(({ type }) => type === 'officeDocument')?.path;
  if (!path?.endsWith('.xml')) throw damaged('it is in another format. Save it as xlsx or CSV');
  const workbook = archive.text(path);
  const links = linksOf(archive, path);
  const partOf = (wanted: string) => {
    const link = [...links.values()].find(({ type }) => type === wanted);
    return link ? archive.text(link.path) : '';
  };
  const isSet = (element: string, flag: string) =>
    Array.from(elements(workbook, element), (tags) => tags.attribute(flag)).some(
      (value) => value === '1' || value === 'true',
    );
  const isFrom1904 = isSet('workbookPr', 'date1904');
  const book: Book = {
    strings: Array.from(elements(partOf('sharedStrings'), 'si'), (tags) => tags.richText()),
    formats: readFormats(partOf('styles')),
    epoch: isFrom1904 ? EPOCHS.from1904 : EPOCHS.from1900,
    awaitsCalculation: isSet('calcPr', 'fullCalcOnLoad'),
  };

  const sheets: Sheet[] = [];
  for (const tags of elements(workbook, 'sheet')) {
    const link = links.get(tags.attribute('id'));
    if (!link) throw damaged('a sheet is missing');
    if (sheets.length === MAX_SHEETS) throw damaged(`it has more than ${MAX_SHEETS} sheets`);
    const name = tags.attribute('name') ?? '';
    // A chart has no rows, but keeps its place among the tabs.
    let xml = link.type === 'worksheet' ? undefined : '';
    const text = () => (xml ??= unpackSheet(archive, link.path, name));
    sheets.push({
      name,
      isHidden: /hidden/i.test(tags.attribute('state') ?? ''),
      isFrom1904,
      rows: () => worksheetRows(text(), book),
      merges: () => mergesOf(text()),
    });
  }
  if (!sheets.length) throw damaged('it has no sheets');
  return sheets;
}

function unpackSheet(archive: Archive, path: string, sheet: string): string {
  try {
    return archive.text(path);
  } catch (error) {
    throw error instanceof GrauntError ? new GrauntError(error.code, error.message, { sheet }) : error;
  }
}

/** The parts that a part refers to, by their ids. The archive's own links are those of the path ''. */
function linksOf(archive: Archive, path: string): Map<string | undefined, { type: string; path: string }> {
  const { dir, base } = posix.parse(path);
  const xml = archive.text(posix.join(dir, '_rels', `${base}.rels`));
  return new Map(
    Array.from(elements(xml, 'Relationship'), (tags) => [
      tags.attribute('Id'),
      {
        type: posix.basename(tags.attribute('Type') ?? ''),
        path: posix.resolve('/', dir, tags.attribute('Target') ?? '').slice(1),
      },
    ]),
  );
}
