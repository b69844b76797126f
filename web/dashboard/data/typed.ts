import { parseNumber } from '../../../src/files/tabular/number-text';

/** What someone has typed cannot be used yet. */
export class TypingError extends Error {}

export type Unit = '%' | 'whole' | 'number';

/** A percentage becomes a fraction by its digits, so 4.1 is exactly the double 0.041. */
export function readNumber(label: string, text: string, unit: Unit): number {
  const { point, comma, isShare } = parseNumber(text.trim(), unit === '%' ? 2 : 0) ?? {};
  // Only a percentage may have a decimal comma. In an amount, 100,0000 is a slip for a million, and not 100.
  const value = unit === '%' ? (point ?? comma) : isShare ? undefined : point;
  const isUnclear = unit === '%' ? point !== undefined : point === undefined;
  if (isUnclear && comma !== undefined && text.includes(','))
    throw new TypingError(`${label}: the comma in ${text.trim()} is unclear. Leave it out, or write a decimal point.`);
  if (value !== undefined && (unit !== 'whole' || (Number.isInteger(value) && Math.abs(value) < 1e9))) return value;
  throw new TypingError(`${label} must be a ${unit === 'whole' ? 'whole ' : ''}number.`);
}

/** Numbers parted by spaces, semicolons, or commas with a space after them. */
export function readList(label: string, text: string, unit: Unit): number[] {
  const items = text.split(/,?[\s;]+|,$/).filter(Boolean);
  // In 10,5 the comma could part two numbers, or be a decimal mark.
  if (items.some((item) => item.includes(',')))
    throw new TypingError(`${label}: write decimals with a point, and a space after each comma.`);
  return items.map((item) => readNumber(`${label}: “${item}”`, item, unit));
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
