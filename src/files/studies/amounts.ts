import { MONEY } from '../../actuarial/checks';
import { remedy } from '../layout';
import type { Heading } from '../tabular/heading';
import { ABSENT, type Column, type Records } from '../tabular/records';
import { isBlank, textOf } from '../tabular/sheet';
import type { StudyColumns } from './columns';

/** Digits, perhaps in groups of three, and perhaps with cents. */
const PLAIN_AMOUNT = /^(\d{1,12}|\d{1,3}(,\d{3}){1,3})(\.\d\d?)?$/;
const MAX_BANDS = 100;

/**
 * A census's amounts. A file with birth dates is a whole study without them, so there a column that the layout does
 * not name is read only if it holds an amount in every row. It is a factor too if it has few values.
 */
export function amountsOf(
  records: Records,
  columns: StudyColumns,
  hasBirthDates: boolean,
): { amount: Column<number>; alsoFactors: Heading[] } {
  const heading = columns.find('amount');
  if (!heading) return { amount: ABSENT, alsoFactors: [] };
  const isOptional = hasBirthDates && !heading.isStated;
  const values = new Set<string>();
  for (const { line, cells } of isOptional ? records.dataRows() : []) {
    const cell = cells.at(heading.index) ?? '';
    if (values.size <= MAX_BANDS) values.add(textOf(cell));
    if ((typeof cell === 'number' ? cell >= 0 : PLAIN_AMOUNT.test(textOf(cell))) || cells.every(isBlank)) continue;
    records.log.warn(
      `"${heading.text}" was not read as amount, since line ${line} has no plain number there. To weight by it, set ${remedy('map', 'amount', records.columns.nameOf(heading))}`,
    );
    return { amount: ABSENT, alsoFactors: [] };
  }
  const amount = records.number(heading, { kind: 'amount', range: MONEY });
  records.required('amount', amount);
  const isBanded = isOptional && values.size <= MAX_BANDS;
  return { amount, alsoFactors: records.header.headings.filter(({ index }) => isBanded && index === heading.index) };
}
