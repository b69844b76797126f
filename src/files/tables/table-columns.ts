import { badInput } from '../../actuarial/errors';
import { remedy } from '../layout';
import type { FieldHeading, Heading } from '../tabular/heading';
import type { Records } from '../tabular/records';
import { nameKey, words } from '../tabular/sheet';
import { namesOtherUnit } from '../tabular/units';
import {
  AGE_COLUMN,
  durationsAmong,
  namesSelectAge,
  namesUltimate,
  placeOf,
  type Quantity,
  QUANTITY_FIELDS,
  quantityOf,
} from './headings';
import { asRange, columnCalled, findAges, rangeOf, titleRows, whichColumn } from './rate-columns';

/** The columns that a table is read from. */
export interface TableColumns {
  readonly age?: FieldHeading;
  readonly ultimate: Ultimate;
  readonly select: readonly FieldHeading[];
  readonly ultimateAge?: FieldHeading;
}

type Ultimate = FieldHeading & { readonly field: Quantity };

/** Headings that name a function of a life table, and no population. */
const FUNCTION = /^(1000)?[qplm]x?\d*$|^(probabilityofdyingbetweenages|numbersurvivingtoage)x(andx1)?$/;
const CENTRAL_TITLE = /\bdeath rates (period|cohort) \dx\d|\bcentral (death|mortality) rates\b/;

export function findTableColumns(records: Records): TableColumns {
  const { columns } = records;
  const stated = statedUltimate(records);
  const others = columns.free.filter((heading) => !AGE_COLUMN.means(heading) && heading.index !== stated?.index);
  const mapped = columns.findAll('select');
  const offered = mapped ?? recogniseSelect(records, others, stated);
  const rest = others.filter((heading) => !offered.includes(heading));
  const ultimate = stated ?? recogniseUltimate(records, rest, offered);
  const kept = offered.filter(({ index }) => index !== ultimate.index);
  const select = mapped ? kept : asRange(records, 'select', kept);

  const ages = columns.free.filter((heading) => AGE_COLUMN.means(heading));
  const selectAges = select.length ? ages.filter(namesSelectAge) : [];
  const age = columns.find('age', (free) =>
    selectAges.length ? AGE_COLUMN.find(selectAges, 'age') : findAges(free, select.at(0) ?? ultimate),
  );
  if (age && namesOtherUnit(age.remark)) {
    throw badInput(`The column "${age.text}" is in other units. Give ages in years.`);
  }
  const ultimateAge = columns.find('ultimate_age', () => {
    const beside = ages.filter(({ index }) => index !== age?.index && Math.abs(index - ultimate.index) === 1);
    if (!select.length || placeOf(ultimate).offset !== 0 || !selectAges.length) return undefined;
    return ages.find(({ index, text }) => index !== age?.index && /^att/i.test(text)) ?? beside.at(0);
  });
  if (ultimateAge && !select.length) {
    throw badInput(
      `ultimate_age goes with select rates. Give their columns, as in ${remedy('map', 'select', '@B-Z')}.`,
    );
  }
  if (select.length && !ultimateAge && !columns.isStated('ultimate_age') && placeOf(ultimate).offset === 0) {
    const second = ages.find(({ index }) => index !== age?.index);
    if (second) {
      const name = remedy('map', 'ultimate_age', columns.nameOf(second));
      throw badInput(
        `The table has two columns of ages. If "${second.text}" is the age of the ultimate rate, set ${name}; if not, ${remedy('map', 'ultimate_age', '')}`,
      );
    }
  }
  return { age, ultimate, select, ultimateAge };
}

/** By `map`, or else by `column`. */
function statedUltimate(records: Records): Ultimate | undefined {
  const { column } = records.stated.layout;
  const mapped = QUANTITY_FIELDS.flatMap((field) => {
    const heading = records.columns.find(field);
    return heading ? { ...heading, field } : [];
  });
  const called = column === undefined ? undefined : columnCalled(records, column, meaningIn(records));
  const first = mapped.at(0);
  if (first && (mapped.length > 1 || (called && called.index !== first.index))) {
    throw badInput(
      `A table is read from one column of qx, lx, px or mx, and two are given. To drop "${first.text}", set ${remedy('map', first.field, '')}`,
    );
  }
  const ultimate = first ?? (called && { ...called, field: quantityIn(records, called) ?? 'qx', isStated: true });
  if (!ultimate) return undefined;

  const { field, text } = ultimate;
  const asCentral = remedy('map', 'mx', records.columns.nameOf(ultimate));
  const said = quantityIn(records, ultimate);
  if (field === 'qx' && (said === 'mx' || (!said && /\b(force|mu|hazard|death rates?)\b|μ/.test(words(text))))) {
    records.log.warn(`The column "${text}" was read as probabilities, q. If it holds central rates, set ${asCentral}.`);
  } else if (field === 'mx' && !first) {
    records.log.note(`The column "${text}" was read as central rates, with q = 1 − exp(−m).`);
  }
  return ultimate;
}

/** The Human Mortality Database heads its central rates Female and Male, and says what they are in the title. */
function quantityIn(records: Records, heading: Heading): Quantity | undefined {
  return quantityOf(heading) ?? (hasCentralTitle(records) ? 'mx' : undefined);
}

function hasCentralTitle(records: Records): boolean {
  return titleRows(records).some((cells) => CENTRAL_TITLE.test(words(cells.join(' '))));
}

function meaningIn(records: Records): (heading: Heading) => string {
  const otherwise = hasCentralTitle(records) ? 'as mx' : 'as qx';
  return (heading) => quantityOf(heading) ?? otherwise;
}

function recogniseSelect(records: Records, headings: readonly Heading[], ultimate?: Heading): Heading[] {
  const bracketed = headings.filter((heading) => placeOf(heading).year !== undefined);
  if (bracketed.some((heading) => quantityOf(heading) !== 'qx')) {
    throw badInput(
      `Select columns must be rates of death: q[x], q[x]+1, … To leave them out, set ${remedy('map', 'select', '')}`,
    );
  }
  if (bracketed.length) return bracketed;

  const durations = durationsAmong(headings);
  if (!durations.length || (durations.length === 1 && !ultimate && !headings.some(namesUltimate))) return [];
  if (records.stated.layout.selectLayout !== undefined || records.columns.isStated('ultimate_age')) return durations;
  if (!ultimate && !headings.some(quantityOf)) return durations;
  if (durations.length > 1) {
    const range = rangeOf(durations);
    records.log.warn(
      `The columns ${range} were not read. If they are select rates by duration, set ${remedy('map', 'select', range)}.`,
    );
  }
  return [];
}

function recogniseUltimate(records: Records, headings: readonly Heading[], select: readonly Heading[]): Ultimate {
  const isAllowed = (field: Quantity) => !records.columns.isStated(field);
  const named = headings.flatMap((heading) => {
    const field = quantityOf(heading) ?? (select.length && namesUltimate(heading) ? 'qx' : undefined);
    return field && isAllowed(field) ? { ...heading, field } : [];
  });
  const known = named.every(({ field }) => field === 'mx') ? named : named.filter(({ field }) => field !== 'mx');
  const isOneTable = known.every(({ text }) => FUNCTION.test(nameKey(text)));
  const best = QUANTITY_FIELDS.map((each) => known.filter(({ field }) => field === each)).find(({ length }) => length);
  if (best?.length === 1 && (isOneTable || known.length === 1)) return best[0];
  if (best) {
    throw whichColumn(records, 'The file has several columns of rates.', isOneTable ? best : known, meaningIn(records));
  }

  const last = select.at(-1);
  if (
    last &&
    select.length > 1 &&
    placeOf(last).year === undefined &&
    headings.every(({ index }) => index < last.index)
  ) {
    records.log.note(`The last duration, "${last.text}", was read as the ultimate rates.`);
    return { ...last, field: 'qx', isStated: false };
  }
  if (!headings.length) {
    throw badInput(`The table has no column of ultimate rates. Name one, as in ${remedy('map', 'qx', '@B')}.`);
  }
  if (!records.columns.isStated('age') && !records.columns.free.some((heading) => AGE_COLUMN.means(heading))) {
    records.columns.lack('age');
    records.columns.lack(...QUANTITY_FIELDS);
    records.checkColumns();
  }
  const problem = `No column is headed qx, lx, px or mx. Lives or central rates are named as in ${remedy('map', 'lx', 'HEADING')} or ${remedy('map', 'mx', 'HEADING')}.`;
  throw whichColumn(
    records,
    problem,
    [...headings, ...(last && placeOf(last).year === undefined ? [last] : [])],
    meaningIn(records),
  );
}
