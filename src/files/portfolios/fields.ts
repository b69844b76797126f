import { remedy } from '../layout';
import type { Found, Records } from '../tabular/records';
import { PORTFOLIO_COLUMNS, type PortfolioField } from './vocabulary';

const DASH = /^([-–—]+|none)$/i;

/** What extracts write where a policy lacks a feature. */
const NONE: Partial<Record<PortfolioField, RegExp>> = {
  escalation: /^([-–—]+|none|nil|no?|level|flat)$/i,
  mortality_multiple: /^([-–—]+|none|standard|std)$/i,
  annuity_timing: DASH,
  surrender_share: DASH,
  survivor_share: DASH,
  second_age: DASH,
  second_birth_date: /^([-–—]+|none|0[0 :./-]*)$/i,
  second_class: DASH,
};
/** A second life aged 0, or a life that cannot die, is far more often a filler. */
const ZERO_IS_DOUBTFUL: readonly PortfolioField[] = ['second_age', 'mortality_multiple'];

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
  const found = columns.find(field, recognise);
  const none = NONE[field];
  if (!found || !none || stated.values.has(field)) return found;
  const meansNone = (text: string) => {
    if (!ZERO_IS_DOUBTFUL.includes(field) || !/^0+([.,]0+)?$/.test(text)) return none.test(text);
    log.warn(
      `In the column "${found.text}", 0 was read as a blank. If it is meant, set ${remedy('recode', field, 0, 0)}`,
    );
    return true;
  };
  return { ...found, meansNone };
}
