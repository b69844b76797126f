import { MAX_YEARS } from '../../actuarial/checks';
import type { FileKind } from '../tabular/header';
import type { Heading } from '../tabular/heading';
import { Vocabulary } from '../tabular/vocabulary';

const NEEDS = 'Yield curves need the columns term and rate, or else curve or date and a column for each term.';

export const COLUMNS = new Vocabulary(
  {
    curve: 'curve, scenario, trial, path, simulation, name, id, curva, escenario',
    term: 'term, terms, maturity, tenor, years, year, t, plazo, vencimiento, años',
    rate: 'spot rate, spot rates, spot, zero rate, zero coupon rate, rate, interest rate, tasa, tasa spot, tipo, tipo de interés; yield',
  },
  NEEDS,
);

/** Read only where none of the above is. A date names a curve only if the terms run across. */
export const OTHER_COLUMNS = new Vocabulary(
  {
    curve: 'date, fecha',
    term: 'months, month, meses',
    rate:
      'zero spot, zero rates, zero, zero yield, spot yield, discount rate, discount factor, discount factors, df, ' +
      'forward rate, forward rates, forward, fwd rate, fwd, par yield, par yields, par rate, par',
  },
  NEEDS,
);

/** The Bank of England's label for its row of terms, and what EIOPA has above its column of terms. */
export const YEARS_ACROSS = /^years:$/i;
export const MAIN_MENU = /^main menu$/i;

export const CURVE_FILE: FileKind = {
  fields: COLUMNS.fields,
  needs: NEEDS,
  score(headings) {
    const has = (field: string, names: Vocabulary<string> = COLUMNS) =>
      headings.some((heading) => names.means(heading) === field);
    const terms = termsAcross(headings).length;
    const first = headings.at(0)?.text ?? '';
    if (MAIN_MENU.test(first) || (YEARS_ACROSS.test(first) && terms > 1)) return 3;
    if (has('term')) return 1 + Math.max(COLUMNS.score(headings), has('rate', OTHER_COLUMNS) ? 1 : 0);
    if (has('curve') && terms > 0) return 2;
    if (has('curve', OTHER_COLUMNS) && terms > 1) return 1;
    return has('term', OTHER_COLUMNS) && (has('rate') || has('rate', OTHER_COLUMNS)) ? 1 : 0;
  },
};

/** In years, from 10, 0.5, 5.0E-01, 6M or "3 Mo". A bare number counts `perYear` to the year. */
export function termOf(text: string, perYear = 1): number | undefined {
  const match = /^(\d*[.,]?\d+(?:e[+-]?\d{1,3})?)[ -]?(y|yrs?|years?|años?|m|mos?|mths?|months?|mes(?:es)?)?$/i.exec(
    text.normalize('NFKC'),
  );
  if (!match) return undefined;
  const unit = match.at(2);
  const years = Number(match[1].replace(',', '.')) / (unit ? (/^m/i.test(unit) ? 12 : 1) : perYear);
  return years <= MAX_YEARS ? years : undefined;
}

/** The headings that are terms above 0, in ascending order. */
export function termsAcross<Found extends Heading>(headings: readonly Found[], perYear = 1) {
  return headings
    .flatMap((heading) => {
      const term = termOf(heading.text, perYear);
      return term ? { term, heading } : [];
    })
    .sort((a, b) => a.term - b.term);
}
