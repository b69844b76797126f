import { type Day, formatDay, yearsBetween } from '../calendar';
import { CHUNK_ROWS } from '../chunks';
import { Product } from '../contracts/product';
import { badInput } from '../errors';
import { INSTANT } from '../time';
import type { Policies } from './policies';

/** What a cell's key is made of. */
export function partsOfKey(key: number) {
  return {
    product: Math.floor(key / 2 ** 25),
    riskClass: Math.floor(key / 2 ** 9) % 2 ** 16,
    issueAge: Math.floor(key / 2) % 2 ** 8,
    hasPremium: key % 2,
  };
}

/** Each row's duration and cell, and the rows that are in force. */
export function classify(policies: Policies, valuationDay: Day | undefined) {
  const { rowCount, products } = policies.data;
  const coverEnds = products.map(({ spec }) => new Product(spec).coverEnd);
  const durations = new Float64Array(rowCount);
  const cellOf = new Uint32Array(rowCount);
  const rows = new Uint32Array(rowCount);
  const cells = new Map<number, number>();
  const sinceIssue = new Map<Day, number>();
  let [inForce, future, ended] = [0, 0, 0];

  const durationFromDate = (row: number, issueDay: Day) => {
    if (valuationDay === undefined) {
      throw badInput(
        `${policies.describe(row)} has an issueDate and no duration, so the scenario needs a valuationDate.`,
      );
    }
    let duration = sinceIssue.get(issueDay);
    if (duration === undefined) sinceIssue.set(issueDay, (duration = yearsBetween(issueDay, valuationDay)));
    return duration;
  };
  policies.chunks.forEach(({ product, riskClass, issueAge, premium, duration, issueDay }, chunk) => {
    for (let k = 0, row = chunk * CHUNK_ROWS; k < product.length; k++, row++) {
      const years = duration && !Number.isNaN(duration[k]) ? duration[k] : durationFromDate(row, issueDay?.[k] ?? 0);
      if (years < 0) future++;
      else if (years > coverEnds[product[k]] + INSTANT) ended++;
      else {
        const hasPremium = premium && !Number.isNaN(premium[k]) ? 1 : 0;
        const key = product[k] * 2 ** 25 + riskClass[k] * 2 ** 9 + issueAge[k] * 2 + hasPremium;
        let cell = cells.get(key);
        if (cell === undefined) cells.set(key, (cell = cells.size));
        cellOf[row] = cell;
        durations[row] = Math.abs(years - Math.round(years)) <= INSTANT ? Math.round(years) : years;
        rows[inForce++] = row;
      }
    }
  });

  const leftOut = (count: number, why: string) =>
    count ? [`${count} ${count === 1 ? 'policy is' : 'policies are'} not in force and left out: ${why}.`] : [];
  const warnings = [
    ...leftOut(future, `issued after the valuation date, ${formatDay(valuationDay ?? 0)}`),
    ...leftOut(ended, 'cover has ended'),
  ];
  return { rows: rows.subarray(0, inForce), durations, cellOf, cellKeys: [...cells.keys()], warnings };
}
