import type { Convention } from '../../actuarial/interest/quotes';
import type { Records } from '../tabular/records';
import { type Row, textOf } from '../tabular/sheet';
import { MAIN_MENU, termOf, termsAcross, YEARS_ACROSS } from './headings';

/** What a publisher's files leave unsaid. */
export interface Publisher extends Partial<Convention> {
  readonly name: string;
  readonly scale?: number;
  /** The first line of data, where other lines come between it and the header. */
  readonly firstLine?: number;
}

const ROWS_SEEN = 20;

export function publisherOf(
  { header: { sheet, line, headings }, log }: Records,
  titles: string,
): Publisher | undefined {
  const first = headings.at(0);
  if (!first) return undefined;
  const below: Row[] = [];
  for (const row of sheet.rows()) if (row.line > line && below.push(row) === ROWS_SEEN) break;
  const label = ({ cells }: Row) => textOf(cells.at(first.index));

  if (MAIN_MENU.test(first.text) && below.some((row) => label(row) === 'Coupon_freq')) {
    if (sheet.name === 'VA')
      log.warn('The sheet "VA" holds an adjustment, and not interest rates. For those, set sheet=RFR_spot_with_VA.');
    return { name: 'EIOPA', firstLine: below.find((row) => termOf(label(row)))?.line };
  }
  if (YEARS_ACROSS.test(first.text) && /\bmaturity\b/i.test(titles) && /\b(spot|forward) curve\b/i.test(titles)) {
    const firstLine = below.find((row) => /^\d/.test(label(row)))?.line;
    return { name: 'the Bank of England', scale: 100, compounding: 'continuous', firstLine };
  }
  // Others borrow the Treasury's headings, so the figures must be in percent too.
  const tenors = termsAcross(headings).map(({ heading }) => heading);
  const isInPercent = below.some(({ cells, percents }) =>
    tenors.some(({ index }) => percents?.has(index) || parseFloat(textOf(cells.at(index)).replace(',', '.')) > 0.25),
  );
  const hasDates = headings.some(({ key }) => key === 'date');
  if (hasDates && isInPercent && tenors.every(({ text }) => /^[\d.,]+ (mo|month|yr)$/i.test(text))) {
    return { name: 'the US Treasury', scale: 100, rateKind: 'par', compounding: 'semiannual' };
  }
  return undefined;
}
