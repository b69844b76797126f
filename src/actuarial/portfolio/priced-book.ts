import type { Basis } from '../basis/basis';
import { Contract } from '../contracts/contract';
import { settingOf } from '../contracts/insured';
import { Product } from '../contracts/product';
import { checkAlive } from '../contracts/valuation';
import { GrauntError } from '../errors';
import type { Book } from './book';
import { Cell, type ValuationTerms } from './cell';
import type { Policies } from './policies';

/** A book with its pricing basis. Each cell is priced once, however many valuations follow. */
export class PricedBook {
  private readonly contracts: Contract[];

  constructor(
    readonly policies: Policies,
    readonly book: Book,
    private readonly pricingBasis: Basis,
  ) {
    const products = policies.data.products.map(({ spec }) => new Product(spec));
    const { product, riskClass, issueAge } = book.cells;
    this.contracts = Array.from(product, (code, cell) => {
      const insured = {
        product: products[code],
        issueAge: issueAge[cell],
        riskClass: policies.data.riskClasses[riskClass[cell]] || undefined,
      };
      return new Contract(insured, pricingBasis);
    });
  }

  /** Visits every cell. A policy that cannot be valued is an error that names it: no total leaves one out. */
  eachCell(terms: ValuationTerms, visit: (cell: Cell) => void): void {
    const { book } = this;
    let oldest = 0;
    try {
      this.contracts.forEach((contract, index) => {
        oldest = book.cells.starts[index + 1] - 1;
        const { insured } = contract;
        checkAlive(settingOf(insured, terms.basis).life, book.groups.duration[oldest], insured.product.coverEnd);
        visit(new Cell(book, index, contract, terms));
      });
    } catch (error) {
      if (!(error instanceof GrauntError)) throw error;
      const policy = this.policies.describe(book.policies.row[book.groups.starts[oldest]]);
      throw new GrauntError(error.code, `${policy} cannot be valued. ${error.message}`, error.details);
    }
  }

  warnings({ basis }: ValuationTerms): string[] {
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
    return [...new Set([...this.book.warnings, ...fallback, ...bases.flatMap((each) => each.warnings)])];
  }
}
