import { AGE, check, type Range } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { CALENDAR_YEAR } from '../../actuarial/mortality/improvement';
import { excerpt } from '../messages';
import type { SoaTable } from './document';

/** A table's values by consecutive ages and durations. A table by age alone has one column. */
export interface Grid {
  readonly firstAge: number;
  readonly rows: readonly (readonly (number | null)[])[];
  readonly warnings: readonly string[];
}

const AGE_AXIS = /\bage\b/i;
// Some of the library's files spell it "Duation".
const DURATION_AXIS = /^(dur?ation|policy year)$/i;

/** What a table's columns may be. */
const ACROSS = {
  duration: { axis: DURATION_AXIS, range: AGE, shape: 'a life table goes by age, or by age and years since selection' },
  year: {
    axis: /^(calendar )?year$/i,
    range: CALENDAR_YEAR,
    shape: 'a scale goes by age, or by age and calendar year',
  },
};

/** The ages that a table lists, ascending. */
export function agesOf(table: SoaTable): number[] {
  return pointsOn(table, findAxis(table, AGE_AXIS));
}

/** The durations that a table lists, ascending; none for a table by age alone. */
export function durationsOf(table: SoaTable): number[] {
  return pointsOn(table, findAxis(table, DURATION_AXIS));
}

/** The calendar years that a table lists, ascending; none for a table by age alone. */
export function yearsOf(table: SoaTable): number[] {
  return pointsOn(table, findAxis(table, ACROSS.year.axis));
}

export function toGrid(table: SoaTable, across: keyof typeof ACROSS = 'duration'): Grid {
  const { axes, values, scalingFactor } = table;
  const { axis, range, shape } = ACROSS[across];
  const [ageAxis, columnAxis] = [findAxis(table, AGE_AXIS), findAxis(table, axis)];
  if (ageAxis < 0 || axes.length !== (columnAxis < 0 ? 1 : 2)) {
    const names = excerpt(axes.map(({ name }) => name).join(' and '), 80) || 'no axis';
    throw badInput(`The values go by ${names}, but ${shape}.`);
  }
  // Taking the factor the wrong way round would give rates that look right and are not.
  if (scalingFactor !== 0) {
    throw badInput(`ScalingFactor is ${scalingFactor}. Give the values unscaled, with a ScalingFactor of 0.`);
  }
  if (values.every(({ value }) => value === null)) throw badInput('The table has no values.');

  const ages = checkYearly('age', agesOf(table), AGE);
  const columns = checkYearly(across, pointsOn(table, columnAxis), range);
  const rows = ages.map(() => new Array<number | null>(columns.length || 1).fill(null));
  for (const { at, value } of values) {
    rows[at[ageAxis] - ages[0]][columnAxis < 0 ? 0 : at[columnAxis] - columns[0]] = value;
  }
  return { firstAge: ages[0], rows, warnings: compareWithDeclaredAxes(table) };
}

function findAxis({ axes }: SoaTable, pattern: RegExp): number {
  return axes.findIndex(({ name }) => pattern.test(name));
}

function pointsOn({ values }: SoaTable, axis: number): number[] {
  return axis < 0 ? [] : [...new Set(values.map(({ at }) => at[axis]))].sort((a, b) => a - b);
}

function checkYearly(noun: string, points: number[], range: Range): number[] {
  points.forEach((point, k) => {
    check(`Each ${noun}`, point, range);
    if (k > 0 && point !== points[k - 1] + 1) {
      throw badInput(`The ${noun}s step from ${points[k - 1]} to ${point}, but the table needs every ${noun}.`);
    }
  });
  return points;
}

function compareWithDeclaredAxes(table: SoaTable): string[] {
  return table.axes.flatMap(({ name, min, max }, axis) => {
    const points = pointsOn(table, axis);
    const listed = `${points[0]} to ${points[points.length - 1]}`;
    if (min === undefined || max === undefined || listed === `${min} to ${max}`) return [];
    return `The ${excerpt(name)} axis is declared as ${min} to ${max}, but its values run from ${listed}. The values' own labels were used.`;
  });
}
