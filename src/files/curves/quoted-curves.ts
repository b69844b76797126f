import { type CurveSetData, CurveSetWriter } from '../../actuarial/interest/curve-set';
import { type Convention, spotRatesAt, spotRatesOf } from '../../actuarial/interest/quotes';
import { implausibleSpotRates, implausibleTerms } from '../../actuarial/plausibility';

/** Stores curves as spot rates, however they are quoted. */
export class QuotedCurves {
  private readonly writer: CurveSetWriter;
  /** Those of the first curve that has any. */
  private doubts: string[] = [];

  constructor(
    private readonly terms: readonly number[],
    private readonly convention: Convention,
  ) {
    this.writer = new CurveSetWriter(terms);
  }

  /** A term without a quote gets the rate that the others imply. */
  add(name: string, quotes: readonly (number | undefined)[]): void {
    const { terms, convention } = this;
    const given = quotes.filter((quote) => quote !== undefined);
    const own = given.length === terms.length ? terms : terms.filter((_, k) => quotes[k] !== undefined);
    const spotRates = spotRatesOf(own, given, convention);
    this.writer.add(name, own === terms ? spotRates : spotRatesAt(terms, own, spotRates));
    if (!this.doubts.length) this.doubts = implausibleSpotRates(spotRates);
  }

  finish(): CurveSetData & { warnings: string[] } {
    return { ...this.writer.finish(), warnings: [...this.doubts, ...implausibleTerms(this.terms)] };
  }
}
