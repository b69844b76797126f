import { unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { badInput, GrauntError } from '../../actuarial/errors';
import { excerpt } from '../messages';
import type { Source } from '../source';
import type { Cell, Sheet } from './sheet';

/** A workbook is held in memory whole, at several times the size of its XML. */
const MAX_EXPANDED_BYTES = 128 * 2 ** 20;

export function isWorkbook(head: Uint8Array): boolean {
  const signature = Buffer.from(head.subarray(0, 4)).toString('hex');
  if (signature === 'd0cf11e0') {
    throw badInput('The file is an old xls workbook, or has a password. Save it as xlsx or CSV, without a password.');
  }
  return signature === '504b0304';
}

export async function workbookSheets(source: Source): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbook(expand(source.whole('An xlsx file', MAX_EXPANDED_BYTES)));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      *rows() {
        for (const [k, cells] of data.entries()) yield { line: k + 1, cells: cells.map(toCell) };
      },
    }));
  } catch (error) {
    if (error instanceof GrauntError) throw error;
    const cause = error instanceof Object && 'message' in error ? String(error.message) : 'no cause given';
    throw badInput(`The file is a zip archive, but not an xlsx workbook that can be read (${excerpt(cause, 120)}).`);
  }
}

/** The archive's XML, uncompressed. A part is inflated into a buffer of its declared size, so that size binds it. */
function expand(archive: Uint8Array): Buffer {
  let bytes = 0;
  const parts = unzipSync(archive, {
    filter: ({ name, originalSize }) => {
      if (!/\.(xml|rels)$/i.test(name)) return false;
      if ((bytes += originalSize) <= MAX_EXPANDED_BYTES) return true;
      throw new GrauntError(
        'LIMIT_EXCEEDED',
        `The workbook expands past the limit of ${MAX_EXPANDED_BYTES / 2 ** 20} MB. Save the sheet as CSV.`,
      );
    },
  });
  return Buffer.from(zipSync(parts, { level: 0 }).buffer);
}

function toCell(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return String(value);
  return value instanceof Date ? ((value.toJSON() as string | null)?.slice(0, 10) ?? 'not a date') : '';
}
