import { badInput } from '../../actuarial/errors';
import type { SelectRatesSpec } from '../../actuarial/mortality/rates';
import { remedy } from '../layout';
import { needsChoice } from '../messages';
import type { ReadingLog } from '../reading-log';
import { durationOf, durationsAmong, type Place, placeOf, quantityOf } from './headings';
import type { TableColumns } from './table-columns';
import { SELECT_LAYOUTS, type SelectLayout } from './table-file';

/** A column's values by age, from the file's first. */
export type Values = readonly (number | null)[];

export interface Places {
  readonly select: readonly Place[];
  /** Added to a row's age, it gives that of its ultimate rate, unless a column gives that. */
  readonly ultimateOffset: number;
}

/** Headings such as q[x]+1 say where their rates belong. Columns by duration need `ultimate_age` or `selectLayout`. */
export function placesOf(columns: TableColumns, layout: SelectLayout | undefined, log: ReadingLog): Places {
  const { select, ultimate, ultimateAge } = columns;
  const { offset } = placeOf(ultimate);
  const period = select.length;
  if (select.every((heading) => placeOf(heading).year !== undefined)) {
    if (layout) {
      throw badInput(
        `selectLayout applies to select columns by duration. Leave it out, or give them, as in ${remedy('map', 'select', '@B-Z')}.`,
      );
    }
    if (period && !ultimateAge && !quantityOf(ultimate)) {
      throw badInput(
        `Head the column "${ultimate.text}" qx if it is for the row's age, or qx+${period} if it follows the select years. Or give its ages, as in ${remedy('map', 'ultimate_age', 'HEADING')}.`,
      );
    }
    return { select: select.map(placeOf), ultimateOffset: offset };
  }

  if (ultimateAge && layout === 'attained') {
    throw badInput(
      `With an ultimate_age, rows are by age at selection. Leave out selectLayout, or set ${remedy('map', 'ultimate_age', '')}`,
    );
  }
  if (!ultimateAge && !layout) {
    throw needsChoice(
      `The file does not say which age stands beside its select rates: ${remedy('selectLayout', 'issue')} or ${remedy('selectLayout', 'attained')}.`,
      'selectLayout',
      Object.entries(SELECT_LAYOUTS).map(([value, label]) => ({ value, label })),
    );
  }
  if (select.some((heading) => durationOf(heading) !== undefined) && durationsAmong(select).length < period) {
    log.warn(
      `The select columns were read as the first ${period} years, although their headings do not count so. Check map=select.`,
    );
  }
  if (layout === 'attained') {
    return { select: select.map((_, year) => ({ year, offset: -year })), ultimateOffset: offset };
  }
  const ultimateOffset = offset || (quantityOf(ultimate) ? 0 : period);
  if (!ultimateAge && !offset && durationOf(ultimate) === undefined) {
    log.warn(
      `In the row of age x, "${ultimate.text}" was read as the rate at age x${ultimateOffset ? ` + ${period}` : ''}. If it is not, give its ages, as in ${remedy('map', 'ultimate_age', 'HEADING')}.`,
    );
  }
  return { select: select.map((_, year) => ({ year, offset: 0 })), ultimateOffset };
}

export function selectRates(firstAge: number, places: readonly Place[], columns: readonly Values[]): SelectRatesSpec {
  const years = places.map((_, year) => {
    const k = places.findIndex((place) => place.year === year);
    if (k < 0) throw badInput(`The select columns must run q[x], q[x]+1, … once each, but q[x]+${year} is missing.`);
    return { values: columns[k], offset: places[k].offset };
  });
  const rows = columns[0].map((_, row) => years.map(({ values, offset }) => values.at(row - offset) ?? null));
  return { firstAge, qx: rows.map((row) => row.slice(0, row.findLastIndex((q) => q !== null) + 1)) };
}
