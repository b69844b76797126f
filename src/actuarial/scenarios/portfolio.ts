import { Basis } from '../basis/basis';
import type { BasisSpec } from '../basis/spec';
import { buildBook } from '../book/book';
import { checkOneRunOff, type TermedBook, type ValuationTerms } from '../book/book-valuer';
import { monthlyCashFlows } from '../book/cash-flows';
import { addParts, partTotals } from '../book/parts';
import { type Totals, totals } from '../book/totals';
import { lossVariance } from '../book/variance';
import { bookWarnings } from '../book/warnings';
import { checkOneOf } from '../checks';
import { RESERVE_METHODS } from '../contracts/methods';
import { byPeriod, type CashFlows, type MonthlyCashFlows, type Period } from '../contracts/statement';
import type { PolicySpec } from '../contracts/valuation';
import { within } from '../errors';
import type { Factor, Filter } from '../levels';
import { Factors, filtersFor } from '../portfolio/factors';
import { portfolioFrom } from '../portfolio/from-list';
import { Policies } from '../portfolio/policies';
import { bookSpecOf, dated, termsOf, type ValuationOptions } from './scenario';

/** A policy in force. It needs a `duration` or an `issueDate`. */
export interface PortfolioPolicySpec extends PolicySpec {
  readonly number?: string;
  /** Its years in force, whatever the valuation date. */
  readonly duration?: number;
  /** How many such policies it stands for; 1 by default. */
  readonly count?: number;
}

/** How to value a portfolio. The method is NET by default, and each option is off. */
export interface ScenarioSpec extends Partial<ValuationOptions> {
  readonly basis: BasisSpec;
  /** Fixes surrender values, and premiums that policies lack. By default the basis, without its stress. */
  readonly pricingBasis?: BasisSpec;
}

/** Checked policies, to be valued together. */
export class Portfolio {
  readonly warnings: readonly string[];
  private readonly policies: Policies;
  private readonly doubts: readonly string[];

  constructor(policies: readonly PortfolioPolicySpec[]) {
    const records = policies.map(({ product: spec, productName: name, count = 1, ...policy }) => ({
      ...policy,
      product: { name, spec },
      count,
    }));
    const data = portfolioFrom(records);
    this.warnings = data.warnings;
    this.doubts = data.doubts ?? [];
    this.policies = new Policies(data);
  }

  /** Its own, and then `product`, `riskClass` and `issueYear`. */
  get factors(): Factor[] {
    return new Factors(this.policies).list();
  }

  value({ basis, pricingBasis = { ...basis, stress: undefined }, ...given }: ScenarioSpec): PortfolioValuation {
    const options: ValuationOptions = {
      ...given,
      method: checkOneOf('method', given.method ?? 'NET', RESERVE_METHODS),
      floorAtZero: given.floorAtZero ?? false,
      netPremiumBasis: checkOneOf('netPremiumBasis', given.netPremiumBasis ?? 'VALUATION', ['VALUATION', 'PRICING']),
    };
    const terms = termsOf(options, {
      basis: within('basis', () => new Basis(dated(basis, options.valuationDate))),
      pricingBasis: within('pricingBasis', () => new Basis(dated(pricingBasis, options.valuationDate))),
    });
    return new PortfolioValuation(this.policies, options, terms, [], this.doubts);
  }
}

/** One part of a `breakdown`. */
export interface PortfolioPart {
  readonly levels: readonly string[];
  readonly result: PortfolioValuation;
}

/** A portfolio's policies in force, on a basis. Each result is worked out when it is first asked for. */
export class PortfolioValuation {
  private known: { book?: TermedBook; totals?: Totals; months?: MonthlyCashFlows } = {};

  /** @internal */
  constructor(
    private readonly policies: Policies,
    private readonly options: ValuationOptions,
    private readonly terms: ValuationTerms,
    private readonly filters: readonly Filter[],
    private readonly doubts: readonly string[],
  ) {}

  get totals(): Totals {
    return (this.known.totals ??= totals(this.book));
  }

  get reserve(): number {
    return this.totals.reserve;
  }

  get lossStandardDeviation(): number {
    checkOneRunOff(this.book, 'lossStandardDeviation');
    return Math.sqrt(Math.max(0, lossVariance(this.book)));
  }

  get warnings(): string[] {
    return [...bookWarnings(this.book), ...this.doubts];
  }

  /** By default, until nothing is left. */
  cashFlows(period: Period = 'YEAR', periods?: number): CashFlows {
    checkOneRunOff(this.book, 'cashFlows');
    return byPeriod((this.known.months ??= monthlyCashFlows(this.book)), period, periods);
  }

  /** The policies that meet every filter. */
  only(where: readonly Filter[]): PortfolioValuation {
    return new PortfolioValuation(this.policies, this.options, this.terms, [...this.filters, ...where], this.doubts);
  }

  /** A part for each combination of these factors' levels, in their order. */
  breakdown(by: readonly string[]): PortfolioPart[] {
    const parts = addParts([partTotals(this.book, by, this.options.valuationDate)], this.options.floorAtZero);
    return parts.map(({ levels, totals: ofPart }) => {
      const result = this.only(filtersFor(by, levels));
      result.known.totals = ofPart;
      return { levels, result };
    });
  }

  private get book(): TermedBook {
    const { policies, terms } = this;
    const spec = { ...this.options, basis: terms.basis.spec, pricingBasis: terms.pricingBasis.spec };
    return (this.known.book ??= { ...terms, policies, book: buildBook(policies, bookSpecOf(spec, this.filters)) });
  }
}
