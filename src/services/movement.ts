import { shared } from '../actuarial/chunks';
import { placed, within } from '../actuarial/errors';
import type { Filter } from '../actuarial/levels';
import { checkFactors } from '../actuarial/portfolio/factors';
import type { Attribution } from '../actuarial/scenarios/attribution';
import type { ScenarioDefinition } from '../actuarial/scenarios/scenario';
import { addFigures, type MovementSteps, movementSteps } from '../actuarial/year-end/movement';
import { type Dates, movementDates, rolled } from '../actuarial/year-end/rolled';
import type { ScenarioVersion } from '../store/scenario-repository';
import { BookValuation } from './book-valuation';
import { attributionOf } from './comparison';
import { loadPortfolio, portfolioBody, sharedPortfolio } from './portfolios';
import { getScenario, type ScenarioRef } from './scenarios';
import type { Scope } from './scope';

/** From the reserve of one scenario to that of a later one, for the book or a part of it. */
export class Movement {
  private readonly dates: Dates;

  static async between(scope: Scope, opening: ScenarioRef, closing: ScenarioRef, where: readonly Filter[] = []) {
    const [from, to] = await Promise.all([getScenario(scope, opening), getScenario(scope, closing)]);
    const movement = new Movement(scope, from, to, where);
    await movement.check();
    return movement;
  }

  private constructor(
    private readonly scope: Scope,
    readonly opening: ScenarioVersion,
    readonly closing: ScenarioVersion,
    private readonly where: readonly Filter[],
  ) {
    this.dates = movementDates(opening.definition, closing.definition);
  }

  steps(): Promise<MovementSteps> {
    const { scope, dates, where } = this;
    const [from, to] = [this.opening.definition, this.closing.definition];
    return scope.once('movement', [from, to, where], async () => {
      const reserves = async (floor?: false) => {
        const reserveOf = (definition: ScenarioDefinition) =>
          this.valuationOf({ ...definition, floorAtZero: floor ?? definition.floorAtZero }).reserve();
        const [opening, closing] = await Promise.all([reserveOf(from), reserveOf(to)]);
        return { opening, closing };
      };
      // A fault of either scenario's own comes first, and as it is.
      const [floored, unfloored, stayed] = await Promise.all([reserves(), reserves(false), this.matching()]);
      const inForce = shared(Float64Array, stayed.opening.length);
      const year = await this.valuationOf(from).inShares(4, (job) => scope.run('expectedYear', [job, dates, inForce]));
      const assumptions = { ...rolled(from, dates), valuationDate: dates.opening };
      const agedBook = new BookValuation(scope, {
        assumptions,
        portfolio: from.portfolio,
        only: where,
        agedTo: dates.closing,
      });
      const [aged, onRolled] = await Promise.all([
        agedBook.inShares(1, (job) => scope.run('agedValues', [job, inForce, stayed.opening])),
        this.valuationOf(this.rolledOnClosingBook).inShares(1, (job) =>
          scope.run('closingValues', [job, stayed.closing]),
        ),
      ]).catch((error: unknown) => {
        throw placed('A movement values the closing book on the opening basis, and that fails', error);
      });
      return movementSteps({
        year: addFigures(year),
        aged: addFigures(aged),
        rolled: addFigures(onRolled),
        floored,
        unfloored,
      });
    });
  }

  /** Of `assumptionChanges`. */
  async attribution(): Promise<Attribution[]> {
    await this.steps();
    return attributionOf(this.rolledOnClosingBook, { ...this.closing.definition, floorAtZero: false }, (each) =>
      this.valuationOf(each),
    );
  }

  async warnings(): Promise<string[]> {
    const [opening, closing] = await Promise.all(
      [this.opening, this.closing].map(({ definition }) => this.valuationOf(definition).warnings()),
    );
    const { opening: stayed } = await this.matching();
    const hasNoMatch = stayed.every(Number.isNaN);
    return [
      ...(hasNoMatch
        ? [
            'No policy number is in both books, so every policy counts as an exit or as new. Check that they are spelt alike.',
          ]
        : []),
      ...opening.map((warning) => (closing.includes(warning) ? warning : `Opening: ${warning}`)),
      ...closing.flatMap((warning) => (opening.includes(warning) ? [] : `Closing: ${warning}`)),
    ];
  }

  private get rolledOnClosingBook(): ScenarioDefinition {
    const { portfolio, includeFutureIssues } = this.closing.definition;
    return { ...rolled(this.opening.definition, this.dates), portfolio, includeFutureIssues };
  }

  private valuationOf(definition: ScenarioDefinition): BookValuation {
    return BookValuation.of(this.scope, definition, this.where);
  }

  private async check(): Promise<void> {
    const { scope, where } = this;
    const factors = where.map(({ factor }) => factor);
    for (const which of ['opening', 'closing'] as const) {
      const legend = await portfolioBody(scope, this[which].definition.portfolio);
      within(`In the ${which} portfolio`, () => checkFactors(legend, factors));
    }
    await this.matching();
  }

  /** Of the whole books, so that a policy that moves between parts is no exit from one, and not new in the other. */
  private matching() {
    const { scope, dates } = this;
    const books = (['opening', 'closing'] as const).map((which) => {
      const { portfolio, includeFutureIssues } = this[which].definition;
      return { portfolio, valuationDate: dates[which], includeFutureIssues };
    });
    return scope.runOnce('matching', books, async () => {
      const [opening, closing] = await Promise.all(
        books.map(async (book) => {
          const loaded = await loadPortfolio(scope, book.portfolio);
          scope.budget.charge(loaded.body.rowCount / 1000);
          return { ...book, portfolio: sharedPortfolio(scope, loaded) };
        }),
      );
      return [opening, closing];
    });
  }
}
