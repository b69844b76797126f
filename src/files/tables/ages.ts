import { AGE, inRange } from '../../actuarial/checks';
import { Unreadable } from '../tabular/faults';
import { parseNumber } from '../tabular/number-text';
import { type Cell, textOf } from '../tabular/sheet';

const YEARS = String.raw`(?:\s*(?:years?|yrs?|jahre?|ans?|años?|anos?|ann[io]|jaar|år|歳|岁|세))?`;
const AND_OVER = String.raw`\s*(?:\+|(?:and|or|&) (?:over|older|above|more|up)|[yo] m[aá]s|e mais|ou mais|(?:et|ou) plus|(?:und|oder) (?:mehr|älter)|以上)`;
const SINGLE = new RegExp(String.raw`^(\d{1,3})(?:[.,]0+|\s*(?:[-–—]|to)\s*(\d{1,3}))?${YEARS}$`, 'i');
const OPEN = new RegExp(String.raw`^(?:(\d{1,3})${YEARS}${AND_OVER}${YEARS}|(?:≥|>=)\s*(\d{1,3})${YEARS})$`, 'i');
const INFANT = new RegExp(String.raw`^(?:<|under|less than)\s*1${YEARS}$`, 'i');

function plain(cell: Cell): string {
  return textOf(cell).normalize('NFKC').replace(/\s+/g, ' ');
}

/** Whether an age stands for all those above it too, as 80+ does. */
export function isOpenAge(cell: Cell): boolean {
  return OPEN.test(plain(cell));
}

/** Printed tables write a year of age as 40–41 or "40 years", and the last as 110+. */
export function readAge(cell: Cell): number | Unreadable {
  const text = plain(cell);
  if (INFANT.test(text)) return 0;
  const [, from, to] = SINGLE.exec(text) ?? [];
  const open = OPEN.exec(text);
  const number = /\de/i.test(text) ? parseNumber(text) : undefined;
  const age = number?.point ?? number?.comma ?? Number(open ? (open.at(1) ?? open.at(2)) : from);
  const isOneYear = !to || Number(to) === age + 1;
  return isOneYear && inRange(age, AGE) ? age : new Unreadable(`must be a whole age from 0 to ${AGE.max ?? 0}.`);
}
