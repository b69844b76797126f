import { inRange } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { CALENDAR_YEAR, checkScale, type ScaleSpec } from '../../actuarial/mortality/improvement';
import { columnLetters, type Layout, remedy } from '../layout';
import type { Source } from '../source';
import { readAge } from '../tables/ages';
import { AGE_COLUMN } from '../tables/headings';
import { asRange, columnCalled, findAges, rangeOf, rateShift, whichColumn } from '../tables/rate-columns';
import { rowsByAge } from '../tables/rows-by-age';
import type { FileKind } from '../tabular/header';
import { type FieldHeading, type Heading, toHeading } from '../tabular/heading';
import { Records } from '../tabular/records';
import { type Cell, type Sheet, textOf } from '../tabular/sheet';

const RATE = /^(rates?|(mortality)?improvement(rates?)?|tasa|(tasade)?mejora)$/;

const SCALE_FILE: FileKind = {
  fields: ['age', 'rate'],
  needs: 'A scale needs age, and either rate or a column for each calendar year.',
  score(headings) {
    const years = headings.filter(isYear).length;
    const hasAge = headings.some((heading) => AGE_COLUMN.means(heading));
    if (hasAge) return 1 + years + headings.filter(({ key }) => RATE.test(key)).length;
    return years > 1 && years >= headings.length - 1 ? years : 0;
  },
};

/** A scale's first and last years extend outward, so "2032+" is 2032. */
function yearOf({ text }: Heading): number {
  return Number(/^(?:≤|<=|≥|>=)?\s*(\d{4})(?:[.,]0+|\s*\+| (?:and|&) (?:later|after|beyond))?$/i.exec(text)?.[1]);
}

function isYear(heading: Heading): boolean {
  return inRange(yearOf(heading), CALENDAR_YEAR);
}

/** So do its first and last ages: "≤ 20" is 20. */
function readScaleAge(cell: Cell) {
  return readAge(textOf(cell).replace(/^(≤|<=)\s*| (and|or) (under|younger|less)$/i, ''));
}

/** An improvement scale from a column of ages, and one of rates or one for each calendar year. */
export function readTabularScale(source: Source, sheets: Sheet[], layout: Layout): ScaleSpec {
  if (layout.part !== undefined)
    throw badInput("part applies to the SOA's XTbML and CSV only. Choose with column, or sheet.");
  const records = new Records(source, SCALE_FILE, layout, sheets);
  const rates = findRates(records);
  const isByYear = rates.length > 1;
  if (isByYear) checkYears(rates);
  const ages = records.columns.find(
    'age',
    (free) => findAges(free, rates[0]) ?? (isByYear ? unheadedBefore(records, rates) : undefined),
  );
  const age = records.required(
    'age',
    records.column(ages, () => ({ read: readScaleAge })),
  );
  const advice = ` If the rates are in percent, set ${remedy('scale', 100)}.`;
  const columns = rates.map((heading) => {
    const shift = rateShift(records, heading, layout.scale);
    return records.required(
      'rate',
      records.number(heading, { kind: 'rate', range: { above: -1, below: 1 }, shift, advice }),
    );
  });
  if (isByYear && records.unread.some(isYear)) {
    const all = rangeOf(records.header.headings.filter(isYear));
    records.log.warn(`Some years' columns were not read. To read them all, set ${remedy('map', 'rate', all)}.`);
  }
  const { firstAge, rows } = rowsByAge(records, age, () => columns.map(({ value }) => value));
  return checkScale({ firstAge, firstYear: isByYear ? yearOf(rates[0]) : undefined, rates: rows });
}

/** In order of year, if there are several. */
function findRates(records: Records): FieldHeading[] {
  const { columns, stated } = records;
  const meaning = () => 'as rate';
  const byYear = (headings: FieldHeading[]) => headings.toSorted((a, b) => yearOf(a) - yearOf(b));
  const given = stated.values.has('rate') ? columns.find('rate') : undefined;
  const mapped = given ? [given] : (columns.findAll('rate') ?? []);
  if (stated.layout.column !== undefined) {
    const called = columnCalled(records, stated.layout.column, meaning);
    if (mapped.some(({ index }) => index !== called.index)) {
      throw badInput(`column and map name different rates. To keep column, set ${remedy('map', 'rate', '')}`);
    }
    return [{ ...called, field: 'rate', isStated: true }];
  }
  if (mapped.length) return byYear(mapped);

  const others = columns.free.filter((heading) => !AGE_COLUMN.means(heading));
  const years = others.filter(isYear);
  if (years.length) return byYear(asRange(records, 'rate', years));
  const named = others.filter(({ key }) => RATE.test(key));
  if (named.length === 1) return [{ ...named[0], field: 'rate' }];
  const hasAge = columns.isStated('age') || others.length < columns.free.length;
  if (!hasAge) columns.lack('age');
  if (!hasAge || !others.length) columns.lack('rate');
  records.checkColumns();
  throw named.length
    ? whichColumn(records, 'The file has several columns of rates.', named, meaning)
    : whichColumn(records, 'No column is headed rate, or with a calendar year.', others, meaning);
}

function checkYears(rates: readonly Heading[]): void {
  const wrong = rates.find((heading, k) => !isYear(heading) || yearOf(heading) !== yearOf(rates[0]) + k);
  if (wrong) {
    throw badInput(
      `The columns of rates must be headed by calendar years, each once and none missing, but "${wrong.text}" does not follow. ` +
        `Give their range, as in ${remedy('map', 'rate', '@B-Z')}, or the line of the years with headerRow.`,
    );
  }
}

/** The SOA's MP workbooks leave the corner above the ages blank. */
function unheadedBefore({ header }: Records, rates: readonly Heading[]): Heading | undefined {
  const index = Math.min(...rates.map((heading) => heading.index)) - 1;
  const isUnheaded = index >= 0 && !header.headings.some((heading) => heading.index === index);
  return isUnheaded ? toHeading(`@${columnLetters(index)}`, index) : undefined;
}
