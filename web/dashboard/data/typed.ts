import { parseNumber } from '../../../src/files/tabular/number-text';

/** What someone has typed cannot be used yet. */
export class TypingError extends Error {}

export type Unit = '%' | 'whole' | 'number';

/** A percentage becomes a fraction by its digits, so 4.1 is exactly the double 0.041. */
export function readNumber(label: string, text: string, unit: Unit): number {
  const { point, comma } = parseNumber(text.trim(), unit === '%' ? 2 : 0) ?? {};
  const value = unit === '%' && text.includes(',') ? comma : (point ?? comma);
  if (value !== undefined && (unit !== 'whole' || (Number.isInteger(value) && Math.abs(value) < 1e9))) return value;
  throw new TypingError(`${label} must be a ${unit === 'whole' ? 'whole ' : ''}number.`);
}

/** Numbers parted by spaces, semicolons, or commas with a space after them. */
export function readList(label: string, text: string, unit: Unit): number[] {
  const items = text.split(/,?[\s;]+|,$/).filter(Boolean);
  // In 10,5 the comma could part two numbers, or be a decimal mark.
  if (items.some((item) => item.includes(',')))
    throw new TypingError(`${label}: write decimals with a point, and a space after each comma.`);
  return items.map((item) => readNumber(`${label}: each`, item, unit));
}

export function writeNumber(value: number | null | undefined, unit: Unit): string {
  return value == null ? '' : String(unit === '%' ? Number((100 * value).toPrecision(14)) : value);
}

/** The value that a form's fields make, or what is wrong with them. */
export function attempt<T>(read: () => T): T | TypingError {
  try {
    return read();
  } catch (error) {
    if (error instanceof TypingError) return error;
    throw error;
  }
}
