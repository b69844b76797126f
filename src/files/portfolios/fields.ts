import { remedy } from '../layout';
import type { Found, Records } from '../tabular/records';
import { PORTFOLIO_COLUMNS, type PortfolioField } from './vocabulary';

/** A field's column: the stated one, or else the one that its heading suggests. */
export function findField({ columns, stated, log }: Records, field: PortfolioField): Found {
  const recognise = () => PORTFOLIO_COLUMNS.find(columns.free, field);
  const displaced =
    stated.values.has(field) && !stated.columns.has(field)
      ? columns.free.find((heading) => PORTFOLIO_COLUMNS.means(heading) === field)
      : undefined;
  if (displaced) {
    log.warn(
      `set gives every row its ${field}, so the column "${displaced.text}" was not read. To fill only its blanks, add ${remedy('map', field, columns.nameOf(displaced))}`,
    );
  }
  return columns.find(field, recognise);
}
