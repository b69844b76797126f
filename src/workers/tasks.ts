import type { References } from '../actuarial/basis/definition';
import { parseDay } from '../actuarial/calendar';
import type { ScaleSpec } from '../actuarial/mortality/improvement';
import { Table, type TableSpec } from '../actuarial/mortality/table';
import { type Book, buildBook } from '../actuarial/portfolio/book';
import { lossStandardDeviation } from '../actuarial/portfolio/loss';
import { Policies, type PortfolioData, type PortfolioProduct } from '../actuarial/portfolio/policies';
import { PricedBook } from '../actuarial/portfolio/priced-book';
import { projection } from '../actuarial/portfolio/projection';
import { type Grouping, groupTotals, policyValues, totals } from '../actuarial/portfolio/reserves';
import { checkNoNegativeReserves } from '../actuarial/scenarios/rules';
import { type Assumptions, buildPricingBasis, buildTerms } from '../actuarial/scenarios/scenario';
import { type PortfolioFileOptions, readPortfolioFile } from '../files/portfolios/read-portfolio';
import { type FileRef, Source } from '../files/source';
import { readTableFile } from '../files/tables/read-table';
import type { TableFileOptions } from '../files/tables/table-file';
import { portfolioDraft } from '../store/portfolio-draft';

/** All that a valuation needs, as data that crosses threads. The columns are shared, not copied. */
export interface ValuationJob {
  readonly portfolio: PortfolioData;
  readonly book: Book;
  readonly assumptions: Assumptions;
  readonly tables: Readonly<Record<string, TableSpec>>;
  readonly scales: Readonly<Record<string, ScaleSpec>>;
}

function prepare({ portfolio, book, assumptions, tables, scales }: ValuationJob) {
  const built = new Map(Object.entries(tables).map(([id, spec]) => [id, new Table(spec)]));
  const references: References = { table: (id) => built.get(id) ?? new Table(tables[id]), scale: (id) => scales[id] };
  const priced = new PricedBook(new Policies(portfolio), book, buildPricingBasis(assumptions, references));
  return [priced, buildTerms(assumptions, references)] as const;
}

/** The work that is kept off the thread that answers requests. */
export const TASKS = {
  book: (portfolio: PortfolioData, valuationDate: string | undefined) =>
    buildBook(
      new Policies(portfolio),
      valuationDate === undefined ? undefined : parseDay('valuationDate', valuationDate),
    ),
  totals: (job: ValuationJob) => {
    const [priced, terms] = prepare(job);
    return { ...totals(priced, terms), warnings: priced.warnings(terms) };
  },
  groups: (job: ValuationJob, by: Grouping) => groupTotals(...prepare(job), by),
  projection: (job: ValuationJob, years: number | undefined) => projection(...prepare(job), years),
  lossStandardDeviation: (job: ValuationJob) => lossStandardDeviation(...prepare(job)),
  policyValues: (job: ValuationJob) => policyValues(...prepare(job)),
  noNegativeReserves: (job: ValuationJob) => checkNoNegativeReserves(...prepare(job)),

  rowsNumbered: (portfolio: PortfolioData, number: string) => new Policies(portfolio).rowsNumbered(number),

  readTable: (file: FileRef, options: TableFileOptions) => readTableFile(new Source(file), options),
  readPortfolio: async (file: FileRef, products: readonly PortfolioProduct[], options: PortfolioFileOptions) =>
    portfolioDraft(await readPortfolioFile(new Source(file), products, options)),
};

export type TaskName = keyof typeof TASKS;
export type TaskArguments<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>;
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
