import type { Basis } from '../basis/basis';
import { within } from '../errors';
import type { PolicySpec, Valuation } from './valuation';

export interface RateCardSpec extends Omit<PolicySpec, 'issueAge' | 'premium'> {
  readonly issueAges: readonly number[];
  /** By default the product's own term alone. */
  readonly terms?: readonly number[];
}

/** A product's premiums for each issue age and term, as columns of equal length. Terms vary fastest. */
export class RateCard {
  readonly issueAges: number[] = [];
  /** Null for cover without a term. */
  readonly terms: number[] | null;
  private readonly quotes: { place: string; valuation: Valuation }[] = [];

  constructor(basis: Basis, { issueAges, terms, ...policy }: RateCardSpec) {
    const rowTerms = terms ?? [policy.product.term];
    for (const issueAge of issueAges) {
      for (const term of rowTerms) {
        const place = `At issue age ${issueAge}${term === undefined ? '' : ` and term ${term}`}`;
        const valuation = within(place, () =>
          basis.value({ ...policy, product: { ...policy.product, term }, issueAge }),
        );
        this.issueAges.push(issueAge);
        this.quotes.push({ place, valuation });
      }
    }
    const given = rowTerms.filter((term) => term !== undefined);
    this.terms = given.length === rowTerms.length ? issueAges.flatMap(() => given) : null;
  }

  get netPremiums(): number[] {
    return this.column('netPremium');
  }

  get grossPremiums(): number[] {
    return this.column('grossPremium');
  }

  get netSinglePremiums(): number[] {
    return this.column('netSinglePremium');
  }

  get warnings(): string[] {
    return [...new Set(this.quotes.flatMap(({ valuation }) => valuation.warnings))];
  }

  private column(name: 'netPremium' | 'grossPremium' | 'netSinglePremium'): number[] {
    return this.quotes.map(({ place, valuation }) => within(place, () => valuation[name]));
  }
}
