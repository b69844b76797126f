import { badInput, type GrauntError } from '../../actuarial/errors';
import { columnLetters, remedy } from '../layout';
import { excerpt, needsChoice } from '../messages';
import type { FieldHeading, Heading } from '../tabular/heading';
import type { Records } from '../tabular/records';
import { shiftOf } from '../tabular/scale';
import { nameKey, textOf } from '../tabular/sheet';
import { AGE_COLUMN, quantityOf } from './headings';

/** The cells of each line above the header, the nearest first. */
export function titleRows({ header }: Records): string[][] {
  const rows: string[][] = [];
  for (const { line, cells } of header.sheet.rows()) {
    if (line >= header.line) break;
    if (header.line - line <= 10) rows.unshift(cells.map(textOf));
  }
  return rows;
}

/** What tells apart columns with one heading, as under a row that says Male and Female. */
function placeName({ index }: Heading): string {
  return `column ${index + 1}`;
}

/** Asks for `column`. `meaning` says how each would be read. */
export function whichColumn(
  records: Records,
  problem: string,
  among: readonly Heading[],
  meaning: (heading: Heading) => string,
): GrauntError {
  const above = titleRows(records).find((cells) => cells.filter(Boolean).length > 1) ?? [];
  const choices = among.map((heading) => {
    if (!records.header.headings.some(({ index, text }) => index !== heading.index && text === heading.text)) {
      return { value: heading.text, label: meaning(heading) };
    }
    const block = above.slice(0, heading.index + 1).findLast(Boolean);
    return { value: placeName(heading), label: block ? `${excerpt(block)}: ${heading.text}` : heading.text };
  });
  const example = choices.length ? ` Choose one, as in ${remedy('column', choices[0].value)}.` : '';
  return needsChoice(problem + example, 'column', choices);
}

/** The one that `column` names. */
export function columnCalled(records: Records, wanted: string, meaning: (heading: Heading) => string): Heading {
  const headings = records.header.headings.filter((heading) => !AGE_COLUMN.means(heading));
  const isPlace = (heading: Heading) => [placeName(heading), `@${columnLetters(heading.index)}`].includes(wanted);
  const exact = headings.filter((heading) => heading.text === wanted || isPlace(heading));
  const matches = exact.length ? exact : headings.filter(({ text }) => nameKey(text) === nameKey(wanted));
  if (matches.length === 1) return matches[0];
  const problem = `${matches.length || 'No'} columns are called "${excerpt(wanted)}".`;
  throw whichColumn(records, problem, matches.length ? matches : headings, meaning);
}

/** Where tables stand side by side, each with its ages first, the ages of the one that holds `rates`. */
export function findAges(headings: readonly Heading[], rates: Heading): FieldHeading | undefined {
  const ages = headings.filter((heading) => AGE_COLUMN.means(heading));
  const isOtherBlock = ({ index }: Heading) => headings.some((each) => each.index < index && quantityOf(each));
  const leadsBlock = (age: Heading) => {
    const next = headings.find(({ index }) => index > age.index);
    return next !== undefined && !ages.includes(next);
  };
  const own = ages.findLast(({ index }) => index < rates.index);
  const isByBlock = ages.every((age) => leadsBlock(age) && !/iss|sel|att/i.test(age.text));
  if (own && ages.length > 1 && isByBlock && !isOtherBlock(ages[0])) return own;

  const age = AGE_COLUMN.find(ages, 'age');
  if (!age || age.index < rates.index || !headings.some((each) => each.index > age.index && quantityOf(each)))
    return age;
  const doubt = `The ages were taken from "${age.text}", which may belong to the table beside "${rates.text}". If so, give their column, as in ${remedy('map', 'age', '@A')}.`;
  return { ...age, doubt };
}

/** Makes a field's columns part of the layout, where they stand side by side. */
export function asRange(records: Records, field: string, headings: readonly Heading[]): FieldHeading[] {
  if (headings.length && headings.every(({ index }, k) => index === headings[0].index + k)) {
    records.log.recognise({ map: [`${field}:${rangeOf(headings)}`] });
  }
  return headings.map((heading) => ({ ...heading, field, isStated: true }));
}

export function rangeOf(headings: readonly Heading[]): string {
  const indexes = headings.map(({ index }) => index);
  return `@${columnLetters(Math.min(...indexes))}-${columnLetters(Math.max(...indexes))}`;
}

/** The power of ten that a column's rates are per. A stated unit takes the place of the heading's. */
export function rateShift(records: Records, heading: FieldHeading, scale: number | undefined): number {
  if (records.statedUnit(heading) === undefined) return shiftOf(heading, scale);
  if (scale !== undefined) throw badInput('scale and unit both give the unit of the rates. Leave one out.');
  return 0;
}
