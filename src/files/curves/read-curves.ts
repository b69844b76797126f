import { MAX_YEARS } from '../../actuarial/checks';
import { badInput, within } from '../../actuarial/errors';
import { type CurveSetData, CurveSetWriter, MAX_TERMS } from '../../actuarial/interest/curve-set';
import { implausibleSpotRates, implausibleTerms } from '../../actuarial/plausibility';
import type { Layout } from '../layout';
import { excerpt, needsChoice } from '../messages';
import type { Source } from '../source';
import { Unreadable } from '../tabular/faults';
import type { FileKind } from '../tabular/header';
import type { Heading } from '../tabular/heading';
import { Records } from '../tabular/records';
import { shiftOf } from '../tabular/scale';
import { nameKey } from '../tabular/sheet';
import { Vocabulary } from '../tabular/vocabulary';
import { remembering } from '../tabular/word-reader';

const NEEDS = 'Yield curves need the columns term and rate, or else curve and a column for each term.';

const COLUMNS = new Vocabulary(
  {
    curve: 'curve, scenario, trial, path, simulation, name, id, curva, escenario',
    term: 'term, terms, maturity, tenor, years, year, t, plazo, vencimiento, años',
    rate: 'spot rate, spot rates, spot, zero rate, zero coupon rate, rate, interest rate, tasa, tasa spot, tipo, tipo de interés; yield',
  },
  NEEDS,
);

const CURVE_FILE: FileKind = {
  fields: COLUMNS.fields,
  needs: NEEDS,
  score(headings) {
    const has = (field: string) => headings.some((heading) => COLUMNS.means(heading) === field);
    if (has('term')) return 1 + COLUMNS.score(headings);
    return has('curve') && headings.some(({ text }) => termOf(text)) ? 2 : 0;
  },
};

/** Annual effective spot rates: a row for each term of each curve, or a row for each curve. */
export function readCurveFile(source: Source, options: Layout = {}): CurveSetData & { warnings: string[] } {
  const records = new Records(source, CURVE_FILE, options);
  const { headings } = records.header;
  const name = records.text(COLUMNS.find(headings, 'curve'));
  let [lowest, highest] = [Infinity, -Infinity];
  const rateIn = (heading: Heading) => {
    const advice = ' If the rates are in percent, set scale to 100.';
    const column = records.required(
      'rate',
      records.number(heading, {
        kind: 'rate',
        range: { above: -1, max: 1 },
        shift: shiftOf(heading, options.scale),
        advice,
      }),
    );
    return () => {
      [lowest, highest] = [Math.min(lowest, column.value), Math.max(highest, column.value)];
      return column.value;
    };
  };

  const term = COLUMNS.find(headings, 'term');
  const data = term
    ? byTerm(records, () => name.value ?? '', term, rateIn(rateColumn(records, options.column)))
    : byCurve(records, () => name.value ?? '', rateIn);
  const doubts = [...implausibleSpotRates([lowest, highest]), ...implausibleTerms(data.terms)];
  return { ...data, warnings: [...records.log.warnings, ...doubts] };
}

function byTerm(records: Records, name: () => string, heading: Heading, rate: () => number): CurveSetData {
  const inMonths = /\b(months?|meses)\b/.test(heading.remark);
  if (heading.remark && !inMonths && !/\b(years?|anos|y|yrs)\b/.test(heading.remark))
    throw badInput(`Give the terms of "${heading.text}" in years or months.`);
  const read = (text: string) =>
    termOf(text, inMonths) ?? new Unreadable('must be a term above 0, such as 0.5, 6M or 10Y.');
  const term = records.required(
    'term',
    records.column(heading, () => remembering(read)),
  );
  const terms = new Map<number, number>();
  const curves = new Map<string, number[]>();
  records.each(() => {
    const place = terms.get(term.value) ?? terms.set(term.value, terms.size).size - 1;
    const rates = curves.get(name()) ?? [];
    if (place > MAX_TERMS) throw badInput(`the file has more than ${MAX_TERMS} terms.`);
    if (place in rates)
      throw badInput(`the term ${term.value} is given twice. For several curves, name each in a column curve.`);
    rates[place] = rate();
    curves.set(name(), rates);
  });
  const ascending = [...terms].sort(([a], [b]) => a - b);
  const writer = new CurveSetWriter(ascending.map(([years]) => years));
  for (const [curve, rates] of curves) {
    const missing = ascending.find(([, place]) => !(place in rates));
    if (missing)
      throw badInput(
        `The curve "${excerpt(curve)}" has no rate at the term ${missing[0]}. All curves need the same terms.`,
      );
    within(`The curve "${excerpt(curve)}"`, () =>
      writer.add(
        curve,
        ascending.map(([, place]) => rates[place]),
      ),
    );
  }
  return writer.finish();
}

function byCurve(records: Records, name: () => string, rateIn: (heading: Heading) => () => number): CurveSetData {
  const columns = records.unread
    .flatMap((heading) => {
      const term = termOf(heading.text);
      return term === undefined ? [] : { term, rate: rateIn(heading) };
    })
    .sort((a, b) => a.term - b.term);
  const writer = new CurveSetWriter(columns.map(({ term }) => term));
  records.each(() =>
    writer.add(
      name(),
      columns.map(({ rate }) => rate()),
    ),
  );
  return writer.finish();
}

function rateColumn({ header: { headings } }: Records, wanted: string | undefined): Heading {
  const others = headings.filter((heading) => (COLUMNS.means(heading) ?? 'rate') === 'rate');
  const found =
    wanted === undefined
      ? COLUMNS.find(headings, 'rate')
      : others.find(({ text }) => nameKey(text) === nameKey(wanted));
  if (found) return found;
  if (!others.length) throw badInput(NEEDS);
  const choices = others.map(({ text }) => ({ value: text, label: 'as spot rates' }));
  throw needsChoice(
    `No column is headed ${wanted === undefined ? 'rate' : `"${excerpt(wanted)}"`}.`,
    'column',
    choices,
  );
}

/** In years, from 10, 0.5, 6M or 10Y. */
function termOf(text: string, inMonths = false): number | undefined {
  const [, digits = '', unit = inMonths ? 'm' : 'y'] =
    /^(\d+(?:[.,]\d+)?) ?(y|yrs?|years?|años?|m|mo|months?|mes(?:es)?)?$/i.exec(text) ?? [];
  const years = Number(digits.replace(',', '.')) / (/^m/i.test(unit) ? 12 : 1);
  return years > 0 && years <= MAX_YEARS ? years : undefined;
}
