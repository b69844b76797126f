import type { Basis } from './basis';
import { within } from '../errors';
import type { PolicySpec } from '../contracts/valuation';

export interface RateCardSpec extends Omit<PolicySpec, 'issueAge' | 'premium'> {
  readonly issueAges: readonly number[];
  /** By default the product's own term alone. */
  readonly terms?: readonly number[];
}

export type RateCardColumn = 'netPremium' | 'grossPremium' | 'netSinglePremium';

/** The issue age and term of each of a card's rows. Terms vary fastest, and are null for cover without one. */
export function rateCardAxes({ issueAges, terms, product }: RateCardSpec): {
  issueAges: number[];
  terms: number[] | null;
} {
  const given = terms ?? (product.term === undefined ? undefined : [product.term]);
  return {
    issueAges: issueAges.flatMap((age) => given?.map(() => age) ?? age),
    terms: given ? issueAges.flatMap(() => given) : null,
  };
}

export function rateCardColumn(
  basis: Basis,
  spec: RateCardSpec,
  column: RateCardColumn,
): { values: number[]; warnings: string[] } {
  const { issueAges, terms } = rateCardAxes(spec);
  const warnings = new Set<string>();
  const values = issueAges.map((issueAge, row) =>
    within(`At issue age ${issueAge}${terms ? ` and term ${terms[row]}` : ''}`, () => {
      const valuation = basis.value({ ...spec, product: { ...spec.product, term: terms?.[row] }, issueAge });
      for (const warning of valuation.warnings) warnings.add(warning);
      return valuation[column];
    }),
  );
  return { values, warnings: [...warnings] };
}
