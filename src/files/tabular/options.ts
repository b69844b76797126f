import { keysOf } from '../../actuarial/records';
import type { Layout } from '../layout';
import { excerpt, needsChoice } from '../messages';

export const DECIMALS = { point: '1,234.56', comma: '1.234,56' };
export type Decimal = keyof typeof DECIMALS;

export const DATE_ORDERS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
export type DateOrder = keyof typeof DATE_ORDERS;

/** The error that asks for a parameter, from the labels of its values. */
export function ask<Key extends string>(
  problem: string,
  parameter: string,
  labels: Record<Key, string>,
  values = keysOf(labels),
) {
  return needsChoice(
    problem,
    parameter,
    values.map((value) => ({ value, label: labels[value] })),
  );
}

/** A parameter's value, in any case. */
export function chosen<Key extends string>(parameter: string, given: string | undefined, labels: Record<Key, string>) {
  if (given === undefined) return undefined;
  const value = keysOf(labels).find((key) => key.toLowerCase() === given.toLowerCase());
  if (value === undefined) throw ask(`${parameter} cannot be "${excerpt(given)}".`, parameter, labels);
  return value;
}

export function chosenDecimal({ decimal }: Layout): Decimal | undefined {
  return chosen('decimal', decimal === '.' ? 'point' : decimal === ',' ? 'comma' : decimal, DECIMALS);
}
