import { NOT_NEGATIVE, SHARE } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { closeRates, type RatesSpec } from '../../actuarial/mortality/rates';
import { type Layout, remedy } from '../layout';
import { excerpt } from '../messages';
import type { Source } from '../source';
import type { FieldHeading } from '../tabular/heading';
import type { NumberFormat } from '../tabular/number-reader';
import { Records } from '../tabular/records';
import { type Sheet, textOf } from '../tabular/sheet';
import { isOpenAge, readAge } from './ages';
import { type Quantity, TABLE_FILE } from './headings';
import { rateShift } from './rate-columns';
import { doubtsAboutRates, doubtsAboutUnit, withoutBlankEnds } from './rates-by-age';
import { rowsByAge } from './rows-by-age';
import { placesOf, selectRates } from './select-places';
import { findTableColumns, type TableColumns } from './table-columns';
import type { OpenAge, SelectLayout, TableFile } from './table-file';

/** No population's central rate comes near this, even at the last ages; rates per thousand pass it. */
const CENTRAL_RATE = { min: 0, max: 10 };

const TO_QX: Record<Exclude<Quantity, 'lx'>, (value: number) => number> = {
  qx: (q) => q,
  // Without the rounding error that would show in 1 − 0.999.
  px: (p) => Number((1 - p).toFixed(15)),
  // The force of mortality is constant within the year.
  mx: (m) => -Math.expm1(-m),
};

/** A life table from columns of ages and rates. */
export function readTabularTable(
  source: Source,
  sheets: Sheet[],
  layout: Layout,
  selectLayout?: SelectLayout,
): TableFile {
  if (layout.part !== undefined) throw badInput("part applies to the SOA's files only. Choose with column, or sheet.");
  const records = new Records(source, TABLE_FILE, layout, sheets);
  const columns = findTableColumns(records);
  const places = placesOf(columns, selectLayout, records.log);
  const { firstAge, rows, openAge, offset = places.ultimateOffset } = readRows(records, columns);

  const quantity = columns.ultimate.field;
  const given = withoutBlankEnds(
    firstAge + offset,
    rows.map(([ultimate]) => ultimate),
  );
  const select = columns.select.map((_, k) => rows.map((row) => row[k + 1]));
  const rates: RatesSpec = {
    firstAge: given.firstAge,
    ...(quantity === 'lx' ? { lx: given.values } : { qx: given.values.map(TO_QX[quantity]) }),
    ...(select.length > 0 && { select: selectRates(firstAge, places.select, select) }),
  };
  closeRates(rates);
  const { qx = [] } = rates;
  return {
    rates,
    openAge: openAge && { ...openAge, age: openAge.age + offset },
    warnings: [
      ...records.log.warnings,
      ...doubtsAboutRates(given.firstAge, qx),
      ...doubtsAboutUnit(given.firstAge, qx),
    ],
  };
}

/** Each row's ultimate value, and then its select rates. `offset` is what `ultimate_age` adds to the row's age. */
function readRows(records: Records, columns: TableColumns) {
  const { age: ages, ultimate, select, ultimateAge: ultimateAges } = columns;
  const scale = recogniseScale(records, columns);
  const { units } = records.stated;
  if (select.length && ultimate.field !== 'lx' && units.has('select') !== units.has(ultimate.field)) {
    throw badInput(`Give unit for both select and ${ultimate.field}, or one for all, as in ${remedy('scale', 1000)}.`);
  }
  const age = records.required(
    'age',
    records.column(ages, () => ({ read: readAge })),
  );
  const values = [ultimate, ...select].map((heading) => records.number(heading, formatOf(records, heading, scale)));
  const ultimateAge = records.column(ultimateAges, () => ({ read: readAge }));
  let openAge: OpenAge | undefined;
  let offset: number | undefined;
  const byAge = rowsByAge(records, age, (cells) => {
    const hasUltimate = values[0].value !== undefined;
    if (ultimateAges && hasUltimate) {
      if (ultimateAge.value === undefined) throw badInput(`the ultimate rate needs its age in "${ultimateAges.text}".`);
      offset ??= ultimateAge.value - age.value;
      if (ultimateAge.value !== age.value + offset) {
        throw badInput(`the ultimate age is ${ultimateAge.value}, but the rows above lead to ${age.value + offset}.`);
      }
    }
    const written = textOf(cells.at((ultimateAges ?? ages)?.index ?? 0));
    if (hasUltimate && isOpenAge(written)) openAge = { age: age.value, text: excerpt(written) };
    return values.map(({ value }) => value ?? null);
  });
  return { ...byAge, openAge, offset };
}

function formatOf(records: Records, heading: FieldHeading, scale: number | undefined): NumberFormat {
  if (heading.field === 'lx') {
    if (scale !== undefined) throw badInput('scale applies to rates, and not to numbers of lives.');
    return { kind: 'amount', range: NOT_NEGATIVE, isRelative: true };
  }
  const asLives =
    heading.field === 'qx' ? `; if they are lives, ${remedy('map', 'lx', records.columns.nameOf(heading))}` : '';
  return {
    kind: 'rate',
    range: heading.field === 'mx' ? CENTRAL_RATE : SHARE,
    shift: rateShift(records, heading, scale),
    advice: ` If the rates are per thousand, set ${remedy('scale', 1000)}${asLives}.`,
    dashIsBlank: true,
  };
}

/** The SOA's VBT and CSO workbooks are per thousand. Rates above 100 bear that out, since they are not in percent. */
function recogniseScale(records: Records, { age, ultimate, ultimateAge }: TableColumns): number | undefined {
  const { layout, units } = records.stated;
  const isVbt = age?.key === 'issage' && ultimate.key === 'ult' && ultimateAge?.key === 'attage';
  if (!isVbt || layout.scale !== undefined || units.size) return layout.scale;
  for (const { cells } of records.dataRows()) {
    if (!(Number(textOf(cells.at(ultimate.index))) > 100)) continue;
    records.log.recognise({ scale: 1000 });
    records.log.note("The rates were read as per thousand, as in the SOA's workbooks. If they are not, set scale.");
    return 1000;
  }
  return undefined;
}
