import { AGE, inRange, NOT_NEGATIVE, SHARE } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { closeRates, type RatesSpec, type SelectRatesSpec } from '../../actuarial/mortality/rates';
import type { Layout } from '../layout';
import { excerpt, needsChoice } from '../messages';
import { Source } from '../source';
import { faultsError, Unreadable } from '../tabular/faults';
import type { Heading } from '../tabular/heading';
import type { NumberFormat } from '../tabular/number-reader';
import { parseNumber } from '../tabular/number-text';
import { Records } from '../tabular/records';
import { shiftOf } from '../tabular/scale';
import { nameKey, type Sheet, textOf } from '../tabular/sheet';
import { namesOtherUnit } from '../tabular/units';
import { AGE_COLUMN, namesSelectAge, placeOf, type Quantity, quantityOf, TABLE_FILE } from './headings';
import { doubtsAboutRates, withoutBlankEnds } from './rates-by-age';
import type { TableFile } from './table-file';

/** A column's values by age, from the file's first. */
type Values = (number | null)[];

const TOO_LOW = { age: 60, q: 0.0003 };

/** A life table from columns of ages and rates. */
export function readTabularTable(source: Source, sheets: Sheet[], options: Layout): TableFile {
  if (options.part !== undefined) throw badInput("part applies to the SOA's files only. Choose with column, or sheet.");
  if (options.selectLayout !== undefined) {
    throw badInput(
      "selectLayout applies to the SOA's files only. For attained ages, head the columns q[x], q[x-1]+1, …",
    );
  }
  const records = new Records(source, TABLE_FILE, options, sheets);
  const others = records.header.headings.filter((heading) => !AGE_COLUMN.means(heading));
  const select = others.filter((heading) => placeOf(heading).year !== undefined);
  if (select.some((heading) => quantityOf(heading) !== 'qx'))
    throw badInput('Select columns must be rates of death: q[x], q[x]+1, …');
  const ultimate = chooseColumn(
    others.filter((heading) => !select.includes(heading)),
    options.column,
  );
  const quantity = quantityOf(ultimate) ?? 'qx';
  const ages = records.header.headings.filter((heading) => AGE_COLUMN.means(heading));
  const selectAges = select.length ? ages.filter(namesSelectAge) : [];
  const age = AGE_COLUMN.find(selectAges.length ? selectAges : ages, 'age');
  if (age && namesOtherUnit(age.remark))
    throw badInput(`The column "${age.text}" is in other units. Give ages in years.`);
  if (select.length && ages.length > 1 && placeOf(ultimate).offset === 0) {
    throw badInput(
      `The table has two columns of ages. Keep the age at selection, and head the ultimate rates qx, or qx+${select.length} if they follow the select years.`,
    );
  }
  if (select.length && !quantityOf(ultimate)) {
    throw badInput(
      `Head the column "${ultimate.text}" qx if it is for the row's age, or qx+${select.length} if it follows the select years.`,
    );
  }

  const { firstAge, columns } = readByAge(records, age, [ultimate, ...select], (heading) =>
    formatOf(heading, heading === ultimate ? quantity : 'qx', options.scale),
  );
  const given = withoutBlankEnds(firstAge + placeOf(ultimate).offset, columns[0]);
  const rates: RatesSpec = {
    firstAge: given.firstAge,
    ...(quantity === 'lx'
      ? { lx: given.values }
      : { qx: quantity === 'px' ? given.values.map(complement) : given.values }),
    ...(select.length > 0 && { select: selectRates(firstAge, select, columns.slice(1)) }),
  };
  closeRates(rates);
  const { qx = [] } = rates;
  return {
    rates,
    warnings: [
      ...records.log.warnings,
      ...doubtsAboutRates(given.firstAge, qx),
      ...doubtsAboutUnit(given.firstAge, qx),
    ],
  };
}

/** Rates that were divided once too often are still valid probabilities. */
function doubtsAboutUnit(firstAge: number, qx: readonly number[]): string[] {
  const k = Math.max(0, TOO_LOW.age - firstAge);
  const q = qx.at(k) ?? 0;
  return q > 0 && q < TOO_LOW.q
    ? [`The rate at age ${firstAge + k} is ${q}, far below any human table's. Check its unit, which scale sets.`]
    : [];
}

/** A printed life table has q, p and l side by side. They say the same, and q has the most digits. */
function chooseColumn(headings: readonly Heading[], wanted: string | undefined): Heading {
  const offer = (problem: string, among: readonly Heading[]) =>
    needsChoice(
      problem,
      'column',
      among.map((heading) =>
        headings.some((other) => other !== heading && other.text === heading.text)
          ? { value: placeName(heading), label: heading.text }
          : { value: heading.text, label: quantityOf(heading) ?? 'as qx' },
      ),
    );
  if (!headings.length) throw badInput('The table has no column of ultimate rates: qx, lx or px.');
  if (wanted !== undefined) {
    const exact = headings.filter((heading) => heading.text === wanted || placeName(heading) === wanted);
    const matches = exact.length ? exact : headings.filter(({ text }) => nameKey(text) === nameKey(wanted));
    if (matches.length === 1) return matches[0];
    throw offer(`${matches.length || 'No'} columns are called "${excerpt(wanted)}".`, headings);
  }
  const known = headings.filter((heading) => quantityOf(heading));
  const isOneTable = known.every(({ text }) => /^(1000)?[qpl]x?\d*$/.test(nameKey(text)));
  const best = (['qx', 'lx', 'px'] as const)
    .map((each) => known.filter((heading) => quantityOf(heading) === each))
    .find(({ length }) => length);
  if (best?.length === 1 && (isOneTable || known.length === 1)) return best[0];
  throw known.length
    ? offer('The file has several columns of rates.', known)
    : offer('No column is headed qx, lx or px.', headings);
}

/** What tells apart columns with one heading, as under a row that says Male and Female. */
function placeName({ index }: Heading): string {
  return `column ${index + 1}`;
}

function formatOf(heading: Heading, quantity: Quantity, scale: number | undefined): NumberFormat {
  if (quantity !== 'lx') {
    const advice = ' If the rates are per thousand, set scale to 1000; if they are lives, head the column lx.';
    return { kind: 'rate', range: SHARE, shift: shiftOf(heading, scale), advice, dashIsBlank: true };
  }
  if (scale !== undefined) throw badInput('scale applies to rates, and not to numbers of lives.');
  return { kind: 'amount', range: NOT_NEGATIVE, isRelative: true };
}

/** Rows may come in any order, but each age once and none missing. */
function readByAge(
  records: Records,
  ages: Heading | undefined,
  headings: readonly Heading[],
  format: (heading: Heading) => NumberFormat,
) {
  const age = records.required(
    'age',
    records.column(ages, () => ({ read: (cell) => readAge(textOf(cell)) })),
  );
  const columns = headings.map((heading) => records.number(heading, format(heading)));
  const rows = new Map<number, { line: number; values: Values }>();
  records.each((line) => {
    const earlier = rows.get(age.value);
    if (earlier) throw badInput(`age ${age.value} is also at line ${earlier.line}. A file holds one table.`);
    rows.set(age.value, { line, values: columns.map(({ value }) => value ?? null) });
  });
  const sorted = [...rows].sort(([a], [b]) => a - b);
  const gaps = sorted.slice(1).flatMap(([next, { line }], k) => {
    const [previous] = sorted[k];
    return next === previous + 1
      ? []
      : { line, problem: `the ages step from ${previous} to ${next}, but a life table needs every age.` };
  });
  if (gaps.length) throw faultsError(gaps);
  return { firstAge: sorted[0][0], columns: headings.map((_, k) => sorted.map(([, { values }]) => values[k])) };
}

/** Printed tables write a year of age as 40-41, and the last as 110+. */
function readAge(text: string): number | Unreadable {
  const [, from, to] = /^(\d{1,3})(?:[.,]0+|\s*\+| and over| y más|\s*[-–]\s*(\d{1,3}))?$/i.exec(text) ?? [];
  const number = /e/i.test(text) ? parseNumber(text) : undefined;
  const age = number?.point ?? number?.comma ?? Number(from);
  const isOneYear = !to || Number(to) === age + 1;
  return isOneYear && inRange(age, AGE) ? age : new Unreadable(`must be a whole age from 0 to ${AGE.max ?? 0}.`);
}

function selectRates(firstAge: number, headings: readonly Heading[], columns: readonly Values[]): SelectRatesSpec {
  const years = headings.map((_, year) => {
    const k = headings.findIndex((heading) => placeOf(heading).year === year);
    if (k < 0) throw badInput(`The select columns must run q[x], q[x]+1, … once each, but q[x]+${year} is missing.`);
    return { values: columns[k], offset: placeOf(headings[k]).offset };
  });
  const rows = columns[0].map((_, row) => years.map(({ values, offset }) => values.at(row - offset) ?? null));
  return { firstAge, qx: rows.map((row) => row.slice(0, row.findLastIndex((q) => q !== null) + 1)) };
}

/** 1 − p, without the rounding error that would show in 1 − 0.999. */
function complement(p: number): number {
  return Number((1 - p).toFixed(15));
}
