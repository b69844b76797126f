import { badInput, within } from '../../actuarial/errors';
import { type CurveSetData, MAX_TERMS } from '../../actuarial/interest/curve-set';
import type { Convention } from '../../actuarial/interest/quotes';
import { listed } from '../../actuarial/wording';
import { type Layout, remedy } from '../layout';
import { excerpt, needsChoice } from '../messages';
import type { Source } from '../source';
import { NO_COLUMN } from '../tabular/columns';
import { Unreadable } from '../tabular/faults';
import { type FieldHeading, type Heading, toHeading } from '../tabular/heading';
import { sheetsOf } from '../tabular/open';
import { type Column, Records } from '../tabular/records';
import { shiftOf } from '../tabular/scale';
import { isBlank, nameKey, words } from '../tabular/sheet';
import { unitNamed } from '../tabular/units';
import { remembering } from '../tabular/word-reader';
import { conventionOf, isConvention, titlesOf } from './convention';
import { COLUMNS, CURVE_FILE, MAIN_MENU, OTHER_COLUMNS, termOf, termsAcross, YEARS_ACROSS } from './headings';
import { type Publisher, publisherOf } from './publishers';
import { QuotedCurves } from './quoted-curves';

type Curves = CurveSetData & { warnings: string[] };

interface CurveFile {
  readonly records: Records;
  readonly titles: readonly string[];
  readonly publisher: Publisher | undefined;
}

/** A row for each term of each curve, or a row for each curve. They are stored as annual effective spot rates. */
export function readCurveFile(source: Source, layout: Layout = {}): Curves {
  const sheets = sheetsOf(source, layout);
  let records = new Records(source, CURVE_FILE, layout, sheets);
  const titles = titlesOf(records.header);
  const publisher = publisherOf(records, titles.join('\n'));
  if (publisher?.firstLine && layout.rows === undefined) {
    const rows = `${publisher.firstLine}:`;
    source.log.recognise({ rows });
    records = new Records(source, CURVE_FILE, { ...layout, rows }, sheets);
  }
  const file = { records, titles, publisher };
  const isAcross = (records.columns.findAll('rate')?.length ?? 0) > 1;
  const term = records.columns.find('term', (headings) => (isAcross ? undefined : termColumn(file, headings)));
  const hasTermsAcross = termsAcross(records.header.headings).length > 0;
  const { warnings, ...data } = term || !hasTermsAcross ? byTerm(file, term) : byCurve(file);
  source.log.warn(...warnings);
  return { ...data, warnings: source.log.warnings };
}

function termColumn({ records, publisher }: CurveFile, headings: readonly Heading[]): FieldHeading | undefined {
  const first = records.header.headings[0];
  if (publisher && MAIN_MENU.test(first.text)) return first;
  const hasTermsAcross = termsAcross(headings).length > 0;
  if (YEARS_ACROSS.test(first.text) && hasTermsAcross && records.stated.layout.column === undefined) return undefined;
  return COLUMNS.find(headings, 'term') ?? (hasTermsAcross ? undefined : OTHER_COLUMNS.find(headings, 'term'));
}

function byTerm(file: CurveFile, heading: FieldHeading | undefined): Curves {
  const { records, titles, publisher } = file;
  const { columns, log } = records;
  const name = records.text(columns.find('curve', (headings) => COLUMNS.find(headings, 'curve')));
  const perYear = heading ? termsPerYear(file, heading) : 1;
  const read = (text: string) => termOf(text, perYear) ?? new Unreadable('must be a term, such as 0.5, 6M or 10Y.');
  const term = records.required(
    'term',
    records.column(heading, () => remembering(read)),
  );
  const rateHeading = rateColumn(records, heading !== undefined);
  if (!rateHeading) columns.lack('rate');
  const convention = conventionOf(records, rateHeading?.text ?? '', titles, publisher);
  const rate = quoteIn(file, rateHeading, convention);
  if (publisher) records.unread.forEach((other) => records.ignore(other));

  const terms = new Map<number, number>();
  const curves = new Map<string, number[]>();
  const blankLines: string[] = [];
  records.each((line) => {
    if (term.value === 0) return skipTermZero(records, convention, rate.value);
    if (rate.value === undefined) return !blankLines.push(String(line));
    const place = terms.get(term.value) ?? terms.set(term.value, terms.size).size - 1;
    const rates = curves.get(name.value ?? '') ?? [];
    if (place > MAX_TERMS) throw badInput(`the file has more than ${MAX_TERMS} terms. Choose some with rows.`);
    if (place in rates) {
      const other = records.unread.at(0);
      const naming = remedy('map', 'curve', other ? columns.nameOf(other) : 'HEADING');
      throw badInput(`the term ${term.value} is given twice. For several curves, name each in a column: ${naming}.`);
    }
    rates[place] = rate.value;
    curves.set(name.value ?? '', rates);
    return true;
  });
  if (!terms.size) throw badInput('The file has no rate at a term above 0. If it is in another column, set column.');
  if (blankLines.length)
    log.warn(`These lines have a term but no rate, and were skipped: ${listed(blankLines)}. rows can leave them out.`);

  const ascending = [...terms].sort(([a], [b]) => a - b);
  const set = new QuotedCurves(
    ascending.map(([years]) => years),
    convention,
  );
  for (const [curve, rates] of curves) {
    const missing = ascending.find(([, place]) => !(place in rates));
    if (missing) {
      const column = columns.find('curve', (headings) => COLUMNS.find(headings, 'curve'));
      throw badInput(
        `The curve "${excerpt(curve)}" has no rate at the term ${missing[0]}. All curves need the same terms. ` +
          `To read one alone, set ${remedy('only', column ? columns.nameOf(column) : 'curve', excerpt(curve, 200))}.`,
      );
    }
    within(`The curve "${excerpt(curve)}"`, () =>
      set.add(
        curve,
        ascending.map(([, place]) => rates[place]),
      ),
    );
  }
  return set.finish();
}

function skipTermZero({ log }: Records, { rateKind }: Convention, rate = 0): false {
  if (rateKind === 'forward' && rate !== 0) {
    log.warn(
      'The forward rate at term 0 was skipped, since each is read as for the span that ends at its term. ' +
        'If each is for the span that starts there, give the end of each span as its term.',
    );
  } else log.note('The row for term 0 was skipped: a payment that is due now is not discounted.');
  return false;
}

function byCurve(file: CurveFile): Curves {
  const { records, titles, publisher } = file;
  const { columns, log, header } = records;
  const dates = YEARS_ACROSS.test(header.headings[0].text)
    ? header.headings[0]
    : OTHER_COLUMNS.find(header.headings, 'curve');
  const nameHeading = columns.find('curve', (headings) => COLUMNS.find(headings, 'curve') ?? dates);
  const name = records.text(nameHeading);
  const isByDate = dates !== undefined && nameHeading?.index === dates.index;
  if (records.stated.layout.column !== undefined)
    log.note('column has no effect, since the terms run across. To choose among the curves, set only.');

  // The terms are in no column, but may still be given a unit.
  const ofTerms = { ...toHeading('term', NO_COLUMN), field: 'term', isStated: true };
  if (records.stated.units.has('term')) records.text(ofTerms);
  const mapped = columns.findAll('rate');
  const across = termsAcross(mapped ?? records.unread, termsPerYear(file, ofTerms));
  if (!across.length || across.length < (mapped?.length ?? 0))
    throw badInput('Each column of map=rate needs a term as its heading. For a column of terms, set map=term:HEADING.');

  const convention = conventionOf(records, '', titles, publisher);
  const quoted = isByDate ? withAnyRate(records, across) : across;
  const rates = quoted.map(({ heading }) => {
    const column = quoteIn(file, { ...heading, field: 'rate', isStated: true }, convention);
    return isByDate ? column : records.required('rate', column);
  });
  const set = new QuotedCurves(
    quoted.map(({ term }) => term),
    convention,
  );
  const [empty, partial]: string[][] = [[], []];
  records.each((line) => {
    const quotes = rates.map(({ value }) => value);
    if (quotes.every((quote) => quote === undefined)) return !empty.push(String(line));
    if (quotes.includes(undefined)) partial.push(String(line));
    set.add(name.value ?? '', quotes);
    return true;
  });
  if (empty.length) log.note(`These lines have no rates, and were skipped: ${listed(empty)}.`);
  if (partial.length) {
    const gaps = `These lines lack some terms, which got the rates that their other terms imply: ${listed(partial)}.`;
    if (publisher) log.note(gaps);
    else log.warn(gaps);
  }
  return set.finish();
}

/** A publisher keeps a column for a term that it did not quote on the dates that are read. */
function withAnyRate<Term extends { heading: Heading }>(records: Records, across: readonly Term[]): readonly Term[] {
  let blank = across;
  for (const { cells } of records.dataRows()) {
    blank = blank.filter(({ heading }) => isBlank(cells.at(heading.index) ?? ''));
    if (!blank.length) break;
  }
  if (blank.length < across.length) return across.filter((term) => !blank.includes(term));
  throw badInput('None of the rows that were chosen has a rate. Choose others, with only or rows.');
}

function quoteIn(
  { records, publisher }: CurveFile,
  heading: FieldHeading | undefined,
  { rateKind }: Convention,
): Column<number> {
  const { stated } = records;
  const isUnitStated = stated.units.has('rate');
  const scale = stated.layout.scale ?? (isUnitStated ? 1 : publisher?.scale);
  if (scale !== undefined && !isUnitStated) records.log.recognise({ scale });
  return records.number(heading, {
    kind: 'rate',
    range: rateKind === 'discount' ? { above: 0, max: 2 } : { above: -1, max: 1 },
    shift: heading ? shiftOf(heading, scale) : 0,
    advice: ' If the rates are in percent, set scale=100.',
  });
}

/** How many of a bare number make a year. */
function termsPerYear({ records, titles }: CurveFile, heading: FieldHeading): number {
  const stated = records.statedUnit(heading);
  if (stated !== undefined) return unitNamed('term', stated, { kind: 'measure' }).per;
  const said = words(heading.text);
  const unit = /\b(months?|mths?|meses)\b/.test(said) ? 'months' : /\b(days?|dias)\b/.test(said) ? 'days' : undefined;
  if (unit) {
    records.log.recognise({ unit: [`term:${unit}`] });
    return unitNamed('term', unit, { kind: 'measure' }).per;
  }
  if (/\b(years?|anos|y|yrs)\b/.test(said)) return 1;
  if (heading.remark)
    throw badInput(`Say whether "${heading.text}" is in years or months: unit=term:years or unit=term:months.`);
  const title = titles.find((text) => /\b(in months|en meses)\b/i.test(text));
  if (title) {
    records.log.warn(
      `The file says "${excerpt(title, 80)}", but its terms were read as years. If they are not, set unit=term:months.`,
    );
  }
  return 1;
}

/** Where it is one of several that may be meant, and `mayAsk`, it asks which. */
function rateColumn(records: Records, mayAsk: boolean): FieldHeading | undefined {
  const { columns, unread, stated } = records;
  const wanted = stated.layout.column;
  const others = unread.filter((heading) => (COLUMNS.means(heading) ?? 'rate') === 'rate');
  const isWanted = ({ text }: Heading) => nameKey(text) === nameKey(wanted ?? '');
  const found = columns.find('rate', () =>
    wanted === undefined ? (COLUMNS.find(unread, 'rate') ?? OTHER_COLUMNS.find(unread, 'rate')) : others.find(isWanted),
  );
  if (found && wanted !== undefined && !isWanted(found))
    throw badInput(`column and map name different columns of rates. Set ${remedy('map', 'rate', wanted)} alone.`);
  if (found) {
    const isUnderstood = isConvention(found.remark) || /^(bps?|basis points|(in )?per ?cent)$/.test(found.remark);
    return isUnderstood ? { ...found, doubt: undefined } : found;
  }
  if (!others.length || !mayAsk) return undefined;
  throw needsChoice(
    `No column is headed ${wanted === undefined ? 'rate' : `"${excerpt(wanted)}"`}.`,
    'column',
    others.map(({ text }) => ({ value: text, label: 'as the rates' })),
  );
}
