import { check } from '../checks';
import { CHUNK_ROWS } from '../chunks';
import { Sum } from '../numerics/sum';
import { compareLevels, Factors, type Parts } from './factors';
import type { Policies } from './policies';

/** What some of a portfolio's rows add up to, each with its count. It needs no basis. */
export interface MakeUp {
  readonly level: string;
  readonly policies: number;
  /** Of insurances alone. */
  readonly sumAssured: number;
  /** Annuities' yearly amounts. */
  readonly annuity: number;
  readonly premium: number;
}

/** Without a factor, the whole portfolio is one part. */
export function makeUpByFactor(policies: Policies, factor: string | undefined): MakeUp[] {
  const { rowCount } = policies.data;
  if (factor === undefined) return added(policies, { partOf: new Uint32Array(rowCount), levels: [['']] });
  const parts = new Factors(policies).parts([factor], new Uint8Array(rowCount).fill(1));
  return added(policies, parts).sort((a, b) => compareLevels([a.level], [b.level]));
}

/** Every band from the youngest life's to the oldest's. */
export function makeUpByIssueAge(policies: Policies, years: number): MakeUp[] {
  check('years', years, { min: 1, max: 100, whole: true });
  const partOf = new Uint32Array(policies.data.rowCount);
  let [first, last] = [Infinity, -1];
  policies.chunks.forEach(({ issueAge }, chunk) => {
    for (let k = 0; k < issueAge.length; k++) {
      const band = Math.floor(issueAge[k] / years);
      partOf[chunk * CHUNK_ROWS + k] = band;
      first = Math.min(first, band);
      last = Math.max(last, band);
    }
  });
  const nameOf = (age: number) => (years === 1 ? `${age}` : `${age}–${age + years - 1}`);
  const levels = Array.from({ length: last + 1 }, (_, band) => [nameOf(band * years)]);
  return added(policies, { partOf, levels }).slice(first);
}

function added({ data, chunks }: Policies, { partOf, levels }: Parts): MakeUp[] {
  const isAnnuity = data.products.map(({ spec }) => spec.kind === 'ANNUITY');
  const sums = levels.map(() => ({ policies: new Sum(), assured: new Sum(), annuity: new Sum(), premium: new Sum() }));
  chunks.forEach(({ product, sumAssured, premium, count }, chunk) => {
    for (let k = 0; k < product.length; k++) {
      const part = sums[partOf[chunk * CHUNK_ROWS + k]];
      const policies = count?.[k] ?? 1;
      part.policies.add(policies);
      (isAnnuity[product[k]] ? part.annuity : part.assured).add(policies * sumAssured[k]);
      if (premium && !Number.isNaN(premium[k])) part.premium.add(policies * premium[k]);
    }
  });
  return sums.map(({ policies, assured, annuity, premium }, part) => ({
    level: levels[part][0],
    policies: policies.value,
    sumAssured: assured.value,
    annuity: annuity.value,
    premium: premium.value,
  }));
}
