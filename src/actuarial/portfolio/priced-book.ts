import type { Basis } from '../basis/basis';
import { Contract } from '../contracts/contract';
import { settingOf } from '../contracts/insured';
import { Product } from '../contracts/product';
import { checkAlive } from '../contracts/valuation';
import { GrauntError } from '../errors';
import type { Book } from './book';
import { Cell, type ValuationTerms } from './cell';
import type { Policies } from './policies';

const PRICED_AS_NEW =
  "Premiums were priced as if each policy were issued at the start of the pricing basis's curve or improvement, " +
  'whatever its duration. Give the premiums, or the pricingBasis that applied at issue.';

export interface Share {
  readonly part: number;
  readonly of: number;
}

/** A book with its pricing basis. Each cell is priced once, however many valuations follow. */
export class PricedBook {
  private readonly products: Product[];
  private readonly contracts: (Contract | undefined)[] = [];

  constructor(
    readonly policies: Policies,
    readonly book: Book,
    private readonly pricingBasis: Basis,
    /** Which cells to value, so that threads can share a book: every `of`-th, from the one at `part`. */
    private readonly share: Share = { part: 0, of: 1 },
  ) {
    this.products = policies.data.products.map(({ spec }) => new Product(spec));
  }

  /** A policy that cannot be valued is an error that names it: no total leaves one out. */
  eachCell(terms: ValuationTerms, visit: (cell: Cell) => void): void {
    const { book, share } = this;
    for (let index = share.part; index < book.cells.product.length; index += share.of) {
      const oldest = book.cells.starts[index + 1] - 1;
      try {
        const contract = (this.contracts[index] ??= this.contractOf(index));
        const { insured } = contract;
        checkAlive(settingOf(insured, terms.basis).life, book.groups.duration[oldest], insured.product.coverEnd);
        visit(new Cell(book, index, contract, terms));
      } catch (error) {
        if (!(error instanceof GrauntError)) throw error;
        const policy = this.policies.describe(book.policies.row[book.groups.starts[oldest]]);
        throw new GrauntError(error.code, `${policy} cannot be valued. ${error.message}`, error.details);
      }
    }
  }

  warnings({ basis, method, netPremiumBasis }: ValuationTerms): string[] {
    const bases = [basis, this.pricingBasis];
    const { riskClasses } = this.policies.data;
    const unmatched = [...new Set(this.book.cells.riskClass)]
      .map((code) => riskClasses[code])
      .filter((riskClass) => bases.some((each) => each.lacksTableFor(riskClass)))
      .map((riskClass) => (riskClass ? `"${riskClass}"` : 'policies without a risk class'));
    const listed =
      unmatched.slice(0, 10).join(', ') + (unmatched.length > 10 ? ` and ${unmatched.length - 10} more` : '');
    const fallback = unmatched.length
      ? [`There is no class table for ${listed}, so the basis's own table was used.`]
      : [];
    const { improvement, yieldCurve } = this.pricingBasis.spec;
    const isPriced =
      method === 'GROSS' || method === 'EXPENSE'
        ? this.book.cells.hasPremium.includes(0)
        : netPremiumBasis === 'PRICING';
    const undated = isPriced && (improvement ?? yieldCurve) ? [PRICED_AS_NEW] : [];
    return [...new Set([...this.book.warnings, ...fallback, ...undated, ...bases.flatMap((each) => each.warnings)])];
  }

  private contractOf(cell: number): Contract {
    const { product, riskClass, issueAge } = this.book.cells;
    const insured = {
      product: this.products[product[cell]],
      issueAge: issueAge[cell],
      riskClass: this.policies.data.riskClasses[riskClass[cell]] || undefined,
    };
    return new Contract(insured, this.pricingBasis);
  }
}
