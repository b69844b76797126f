import { badInput } from './errors';

const DAY = 86_400_000;

/** A calendar date, as days since 1970-01-01. */
export type Day = number;

/** Undefined where there is no such date, or the year is not from 1800 to 2500. Months count from 1. */
export function dayOf(year: number, month: number, day: number): Day | undefined {
  const exists = year >= 1800 && year <= 2500 && month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month);
  return exists ? Date.UTC(year, month - 1, day) / DAY : undefined;
}

export function parseDay(field: string, text: string): Day {
  const parts = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  const day = parts ? dayOf(Number(parts[1]), Number(parts[2]), Number(parts[3])) : undefined;
  if (day !== undefined) return day;
  throw badInput(`${field} must be a date from 1800 to 2500, as YYYY-MM-DD, not ${JSON.stringify(text)}.`);
}

export function formatDay(day: Day): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

export function yearOf(day: Day): number {
  return new Date(day * DAY).getUTCFullYear();
}

/**
 * Whole years, plus the days since the last anniversary over the days to the next. Negative if `to` is earlier.
 * The anniversary of 29 February is the 28th in common years.
 */
export function yearsBetween(from: Day, to: Day): number {
  const anniversary = anniversariesOf(from);
  let years = Math.floor((to - from) / 365.2425 + 0.01);
  if (anniversary(years) > to) years--;
  const last = anniversary(years);
  return years + (to - last) / (anniversary(years + 1) - last);
}

/** Returns what gives a day's n-th anniversary. */
export function anniversariesOf(from: Day): (n: number) => Day {
  const start = new Date(from * DAY);
  const [year, month, day] = [start.getUTCFullYear(), start.getUTCMonth(), start.getUTCDate()];
  return (n) => Date.UTC(year + n, month, Math.min(day, daysIn(year + n, month + 1))) / DAY;
}

/** The day that is so many years earlier, to the nearest. */
export function dayBefore(day: Day, years: number): Day {
  const anniversary = anniversariesOf(day);
  const whole = Math.floor(years);
  return Math.round(anniversary(-whole) - (years - whole) * (anniversary(-whole) - anniversary(-whole - 1)));
}

function daysIn(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}
