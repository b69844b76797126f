import { posix } from 'node:path';
import { badInput } from '../../../actuarial/errors';
import type { Source } from '../../source';
import type { Sheet } from '../sheet';
import { Archive, damaged, MAX_EXPANDED_BYTES } from './archive';
import { readFormats } from './formats';
import { elements } from './tags';
import { type Book, worksheetRows } from './worksheet';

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
  const is1904 = Array.from(elements(workbook, 'workbookPr'), (tags) => tags.attribute('date1904')).some(
    (flag) => flag === '1' || flag === 'true',
  );
  const book: Book = {
    strings: Array.from(elements(partOf('sharedStrings'), 'si'), (tags) => tags.richText()),
    formats: readFormats(partOf('styles')),
    epoch: is1904 ? EPOCHS.from1904 : EPOCHS.from1900,
  };

  const sheets: Sheet[] = [];
  for (const tags of elements(workbook, 'sheet')) {
    const link = links.get(tags.attribute('id'));
    if (!link) throw damaged('a sheet is missing');
    if (sheets.length === MAX_SHEETS) throw damaged(`it has more than ${MAX_SHEETS} sheets`);
    // A chart has no rows, but keeps its place among the tabs.
    const xml = link.type === 'worksheet' ? archive.text(link.path) : '';
    sheets.push({ name: tags.attribute('name') ?? '', rows: () => worksheetRows(xml, book) });
  }
  if (!sheets.length) throw damaged('it has no sheets');
  return sheets;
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
