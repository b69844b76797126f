import { type Day, dayOf } from '../../actuarial/calendar';
import type { DateOrder } from './options';
import { words } from './sheet';

/** A date as people write it, under each order of its parts that gives a real day. */
export interface DateText extends Partial<Record<DateOrder, Day>> {
  /** What had to be assumed. */
  readonly assumed?: 'century' | 'serial';
}

const MONTHS = [
  ...['january enero', 'february febrero', 'march marzo', 'april abril', 'may mayo', 'june junio', 'july julio'],
  ...['august agosto', 'september septiembre setiembre', 'october octubre', 'november noviembre', 'december diciembre'],
].map((names) => names.split(' '));

const TIME = /(?:T|,?\s+)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?\s?m\.?)?\s*(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const FILLERS =
  /\b(?:del?|of|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)\b|(?<=\d)(?:st|nd|rd|th)\b/g;
/** Spreadsheets count days from 30 December 1899. Smaller numbers are more likely years or ages. */
const SERIALS = { first: 2501, last: 99_999, of1970: 25_569 };
const MAX_LENGTH = 64;

/** A year of two digits is the latest such year up to `lastYear`. `order` is the one that the user gave, if any. */
export function parseDate(text: string, lastYear: number, order?: DateOrder): DateText | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  if (/^\d{4,5}([.,]\d+)?$/.test(text)) return fromSerial(parseInt(text, 10));
  const date = text.replace(TIME, '').replace(/^(\d{4})(\d\d)(\d\d)(?:[.,]0+)?$/, '$1-$2-$3');
  const parts = words(date)
    .replace(FILLERS, ' ')
    .match(/\d+|\p{L}+/gu);
  if (parts?.length !== 3) return undefined;

  const [first, second, third] = parts;
  const read = (year: string, month: string, day: string) => {
    if (!/^(\d\d){1,2}$/.test(year) || day.length > 2) return undefined;
    const fullYear = year.length === 4 ? Number(year) : lastYear - ((lastYear - Number(year)) % 100);
    return dayOf(fullYear, monthOf(month), Number(day));
  };
  const assumed = parts.some((part) => /^\d{4}$/.test(part)) ? undefined : 'century';
  const [dmy, mdy, ymd] = [read(third, second, first), read(third, first, second), read(first, second, third)];
  if (first.length === 4 && !assumed && ymd !== undefined) return inAnyOrder(ymd);
  if (parts.some((part) => /\D/.test(part)))
    return inAnyOrder(order === 'ymd' ? (ymd ?? dmy ?? mdy) : (dmy ?? mdy), assumed);
  // Of the numeric forms with a short year, only 20-03-04 is often written year first.
  const readings = { dmy, mdy, ymd: order === 'ymd' || date.includes('-') ? ymd : undefined };
  return (dmy ?? mdy ?? readings.ymd) === undefined ? undefined : { ...readings, assumed };
}

function fromSerial(serial: number): DateText | undefined {
  return serial >= SERIALS.first && serial <= SERIALS.last ? inAnyOrder(serial - SERIALS.of1970, 'serial') : undefined;
}

function inAnyOrder(day: Day | undefined, assumed?: DateText['assumed']): DateText | undefined {
  return day === undefined ? undefined : { dmy: day, mdy: day, ymd: day, assumed };
}

/** From 1; 0 for none. */
function monthOf(text: string): number {
  if (/^\d\d?$/.test(text)) return Number(text);
  return text.length < 3 ? 0 : MONTHS.findIndex((names) => names.some((name) => name.startsWith(text))) + 1;
}
