import { AGE, check } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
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

/** The ages that a table lists, ascending. */
export function agesOf(table: SoaTable): number[] {
  return pointsOn(table, findAxis(table, AGE_AXIS));
}

/** The durations that a table lists, ascending; none for a table by age alone. */
export function durationsOf(table: SoaTable): number[] {
  return pointsOn(table, findAxis(table, DURATION_AXIS));
}

export function toGrid(table: SoaTable): Grid {
  const { axes, values, scalingFactor } = table;
  const ageAxis = findAxis(table, AGE_AXIS);
  const durationAxis = findAxis(table, DURATION_AXIS);
  if (ageAxis < 0 || axes.length !== (durationAxis < 0 ? 1 : 2)) {
    const names = excerpt(axes.map(({ name }) => name).join(' and '), 80) || 'no axis';
    throw badInput(`The values go by ${names}, but a life table goes by age, or by age and years since selection.`);
  }
  // Taking the factor the wrong way round would give rates that look right and are not.
  if (scalingFactor !== 0) {
    throw badInput(`ScalingFactor is ${scalingFactor}. Give the values unscaled, with a ScalingFactor of 0.`);
  }
  if (values.every(({ value }) => value === null)) throw badInput('The table has no values.');

  const ages = checkYearly('age', agesOf(table));
  const durations = checkYearly('duration', durationsOf(table));
  const rows = ages.map(() => new Array<number | null>(durations.length || 1).fill(null));
  for (const { at, value } of values) {
    rows[at[ageAxis] - ages[0]][durationAxis < 0 ? 0 : at[durationAxis] - durations[0]] = value;
  }
  return { firstAge: ages[0], rows, warnings: compareWithDeclaredAxes(table) };
}

function findAxis({ axes }: SoaTable, pattern: RegExp): number {
  return axes.findIndex(({ name }) => pattern.test(name));
}

function pointsOn({ values }: SoaTable, axis: number): number[] {
  return axis < 0 ? [] : [...new Set(values.map(({ at }) => at[axis]))].sort((a, b) => a - b);
}

function checkYearly(noun: string, points: number[]): number[] {
  points.forEach((point, k) => {
    check(`Each ${noun}`, point, AGE);
    if (k > 0 && point !== points[k - 1] + 1) {
      throw badInput(`The ${noun}s step from ${points[k - 1]} to ${point}, but a life table needs every ${noun}.`);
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
