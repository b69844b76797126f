import { badInput } from '../actuarial/errors';
import { excerpt } from './messages';

/**
 * How a file is laid out, as the import routes' parameters say it. Recognising a file proposes whatever is left out.
 * Each value comes from a user, and is checked where it is used.
 */
export interface Layout {
  /** The name of one of a workbook's sheets, or its number from 1. */
  readonly sheet?: string;
  readonly encoding?: string;
  /** One character, `tab` or `spaces`. */
  readonly delimiter?: string;
  /** `point` or `comma` */
  readonly decimal?: string;
  /** `dmy`, `mdy` or `ymd` */
  readonly dateOrder?: string;
  /** The line of the headings, or 0 for none. */
  readonly headerRow?: number;
  /** The lines of data, as in 11:160 or 11: */
  readonly rows?: string;
  /** Each is field:heading, field:@J or field:@B-Z. With nothing after the colon, the field is not read. */
  readonly map?: readonly string[];
  /** Each is field:value. */
  readonly set?: readonly string[];
  /** Each is field:unit. */
  readonly unit?: readonly string[];
  /** Each is field:code:meaning. */
  readonly recode?: readonly string[];
  /** Each is column:value. Several values of one column are alternatives. */
  readonly only?: readonly string[];

  // Portfolios and studies
  /** The columns to keep as factors. */
  readonly factor?: readonly string[];
  /** The date of the extract, YYYY-MM-DD. */
  readonly asAt?: string;
  /** `last`, `nearest` or `exact` */
  readonly ageBasis?: string;
  /** The value of the `died` column that means a death. */
  readonly diedValue?: string;
  /** The first and last days of observation, YYYY-MM-DD. */
  readonly windowStart?: string;
  readonly windowEnd?: string;

  // Tables, scales and curves
  /** The heading of the column of rates. */
  readonly column?: string;
  /** 100 for rates in percent, 1000 for rates per thousand. */
  readonly scale?: number;
  /** Which of an SOA file's tables to read, from 1. */
  readonly part?: number;
  /** `issue` or `attained` */
  readonly selectLayout?: string;
  /** The last age of a table that is to be continued by a law. */
  readonly extendTo?: number;
  /** `spot`, `forward`, `par` or `discount` */
  readonly rateKind?: string;
  /** `annual`, `semiannual` or `continuous` */
  readonly compounding?: string;
}

export type Parameter = keyof Layout;

/** Those that may be given many times. */
export const LISTS = ['map', 'set', 'unit', 'recode', 'only', 'factor'] as const;
const NUMBERS = ['headerRow', 'scale', 'part', 'extendTo'] as const;
export type ListParameter = (typeof LISTS)[number];

export function isList(parameter: string): parameter is ListParameter {
  return LISTS.some((each) => each === parameter);
}

export function isNumber(parameter: string): boolean {
  return NUMBERS.some((each) => each === parameter);
}

/** The text before an entry's first colon, and the text after it. */
export function splitEntry(parameter: string, entry: string, example: string): [string, string] {
  const colon = entry.indexOf(':');
  if (colon > 0) return [entry.slice(0, colon).trim(), entry.slice(colon + 1).trim()];
  throw badInput(`${parameter} takes a colon, as in ${parameter}=${example}, not "${excerpt(entry)}".`);
}

/** A parameter as it can be pasted into a URL's query. */
export function remedy(parameter: Parameter, ...parts: (string | number)[]): string {
  return `${parameter}=${parts.join(':').replace(/[%&+#\s]/g, encodeURIComponent)}`;
}

/** `stated` wins. In a list, it replaces what `base` says of the same field, column or code. */
export function overlaid(base: Layout, stated: Layout): Layout {
  const subjectOf = (parameter: ListParameter, entry: string) =>
    entry.slice(0, parameter === 'recode' ? entry.lastIndexOf(':') : `${entry}:`.indexOf(':')).toLowerCase();
  const lists = LISTS.map((parameter) => {
    const given = stated[parameter] ?? [];
    // A field's column and its one value are alternatives.
    const rivals = parameter === 'map' || parameter === 'set' ? [...(stated.map ?? []), ...(stated.set ?? [])] : given;
    const subjects = new Set(rivals.map((entry) => subjectOf(parameter, entry)));
    const columnOf = (entry: string) => entry.slice(entry.indexOf(':') + 1).toLowerCase();
    const isRemapped = (entry: string) =>
      parameter === 'map' && columnOf(entry) !== '' && given.some((each) => columnOf(each) === columnOf(entry));
    const kept = (base[parameter] ?? []).filter(
      (entry) => !subjects.has(subjectOf(parameter, entry)) && !isRemapped(entry),
    );
    return [parameter, [...kept, ...given]] as const;
  });
  return withoutBlanks({ ...base, ...withoutBlanks(stated), ...Object.fromEntries(lists) });
}

export function withoutBlanks(layout: Layout): Layout {
  const isGiven = ([, value]: [string, unknown]) => (Array.isArray(value) ? value.length > 0 : value !== undefined);
  return Object.fromEntries(Object.entries(layout).filter(isGiven));
}

/** A, B, … Z, AA for 0, 1, … 25, 26. */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function columnIndex(letters: string): number {
  let index = 0;
  for (let k = 0; k < letters.length; k++) index = index * 26 + (letters.charCodeAt(k) & 31);
  return index - 1;
}
