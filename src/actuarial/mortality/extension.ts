import { AGE, check } from '../checks';
import { badInput } from '../errors';
import { closeRates, type RatesSpec } from './rates';

/** The law is fitted to this many of a table's last ages. */
const FITTED_AGES = { most: 15, fewest: 3 };

export interface Extension {
  readonly rates: RatesSpec;
  /** What was done. */
  readonly warning: string;
}

/**
 * Continues a table to `lastAge`, where q is 1, by Kannisto's law: logit μ is linear in age, with μ = −ln(1 − q).
 * The law replaces the table's closing q of 1, and the rates from `openAge`, which are not those of single years.
 */
export function extendRates(rates: RatesSpec, lastAge: number, openAge = Infinity): Extension {
  check('extendTo', lastAge, AGE);
  const { firstAge, qx: closed, select } = closeRates(rates);
  const kept = closed.slice(0, -1).filter((_, k) => firstAge + k < openAge);
  const nextAge = firstAge + kept.length;
  if (lastAge <= nextAge) {
    return { rates, warning: `extendTo was not used: the table already runs to age ${firstAge + closed.length - 1}.` };
  }

  const forces = kept.slice(-FITTED_AGES.most).map((q) => -Math.log1p(-q));
  const fromAge = nextAge - forces.length;
  const fitted = `ages ${fromAge} to ${nextAge - 1}`;
  if (forces.length < FITTED_AGES.fewest) {
    throw badInput(`extendTo needs the rates of at least ${FITTED_AGES.fewest} single ages, to fit a law to.`);
  }
  if (forces.some((force) => force <= 0 || force >= 1)) {
    throw badInput(`extendTo needs q above 0 and below 0.632 at ${fitted}. Leave out the last ages with rows.`);
  }
  const { intercept, slope } = leastSquares(forces.map((force) => Math.log(force / (1 - force))));
  if (!(slope > 1e-9)) throw badInput(`extendTo needs rates that rise with age, and those at ${fitted} do not.`);

  const added = Array.from({ length: lastAge - nextAge }, (_, k) => {
    const force = 1 / (1 + Math.exp(-intercept - slope * (forces.length + k)));
    return -Math.expm1(-force);
  });
  return {
    rates: { firstAge, qx: [...kept, ...added, 1], ...(select && { select }) },
    warning:
      `The rates from age ${nextAge} are not the file's: the table was extended by Kannisto's law, ` +
      `fitted to ${fitted}, and closed with q = 1 at age ${lastAge}.`,
  };
}

/** The line through values at 0, 1, 2, … */
function leastSquares(values: readonly number[]): { intercept: number; slope: number } {
  const n = values.length;
  const centre = (n - 1) / 2;
  const mean = values.reduce((total, y) => total + y, 0) / n;
  const slope = values.reduce((total, y, x) => total + (x - centre) * y, 0) / ((n * (n * n - 1)) / 12);
  return { intercept: mean - slope * centre, slope };
}
