import { baseline, type Columns, type Timings } from '../baseline';
import { VALUATION_DATE } from '../files';
import { checkColumns, freshLevels, median, percentile, timed } from '../measure';
import { after } from '../requests';
import { BenchServer } from '../server';
import { TABLES } from './assumptions';
import { type Book, bookFile, type Workspace } from './books';

/** What a row asks of a valuation. The book's loop gives the same columns under the same `name`. */
export interface Question {
  readonly name: string;
  readonly fields: string;
  /** Where the loop arranges its columns in another way. */
  readonly asLoop?: (columns: Columns) => Columns;
}

export const RESERVE: Question = { name: 'reserve', fields: 'reserve' };
export const LOSS: Question = { name: 'loss', fields: 'reserve lossStandardDeviation' };
export const CASH_FLOWS: Question = {
  name: 'cash_flows',
  fields: `cashFlows(period: MONTH) {
    premiums deathBenefits maturities annuities surrenders expenses commission interest reserve policyCount }`,
};
const RISKS = ['mortality', 'longevity', 'lapseUp', 'lapseDown', 'massLapse', 'expenses', 'catastrophe'];
export const CAPITAL: Question = {
  name: 'capital',
  fields: `capital { ${RISKS.join(' ')} total }`,
  // One column, since a risk that the book does not run is only rounding in the loop.
  asLoop: (columns) => ({ risks: RISKS.flatMap((risk) => columns[risk]) }),
};
/** The loop checks today's risks, and not their projection. */
export const RISK_MARGIN: Question = { ...CAPITAL, fields: `capital { ${RISKS.join(' ')} total riskMargin }` };

export interface Measurement {
  /** In ms: the first valuation after a start, the median of those that follow it, and the loop's median. */
  readonly first: number;
  readonly later: number;
  readonly loop: number | undefined;
  /** In MB, since the start. */
  readonly memory: number;
}

interface Result {
  readonly [field: string]: number | readonly number[] | Result;
}

const [REPETITIONS, LOOP_REPETITIONS] = [5, 3];
/** No repetition starts later than this, so slow work has fewer. */
const PATIENCE_SECONDS = 8;

/** Every number and list of numbers in a result, by its field's name. */
function columnsOf(result: Result): Columns {
  const entries = Object.entries(result).flatMap(([name, value]): [string, readonly number[]][] => {
    if (typeof value === 'number') return [[name, [value]]];
    return Array.isArray(value) ? [[name, value]] : Object.entries(columnsOf(value as Result));
  });
  return Object.fromEntries(entries);
}

export async function whatIf(server: BenchServer, scenario: object, fields: string): Promise<Columns> {
  const query = `query ($scenario: ScenarioInput!) { whatIf(scenario: $scenario) { ${fields} } }`;
  return columnsOf((await server.query<{ whatIf: Result }>(query, { scenario })).whatIf);
}

/** A book and its tables, on a server of their own. */
export class StoredBook {
  private copy?: string;

  static async use<T>(workspace: Workspace, book: Book, work: (stored: StoredBook) => Promise<T>): Promise<T> {
    const path = await bookFile(workspace, book, 'issue_date');
    return BenchServer.use(workspace.folder, [], async (server) => {
      const classTables = [];
      for (const [riskClass, qx] of Object.entries(TABLES)) {
        const query =
          'mutation ($name: String!, $qx: [Float!]) { createTable(name: $name, rates: { qx: $qx }) { id } }';
        const { createTable } = await server.query<{ createTable: { id: string } }>(query, { name: riskClass, qx });
        classTables.push({ riskClass, table: createTable.id });
      }
      const start = performance.now();
      const { id } = await server.upload('portfolios', path, book.parameters);
      return work(new StoredBook(server, id, performance.now() - start, workspace, book, classTables));
    });
  }

  private constructor(
    readonly server: BenchServer,
    readonly id: string,
    /** In ms. */
    readonly importTime: number,
    private readonly workspace: Workspace,
    private readonly book: Book,
    private readonly classTables: readonly { riskClass: string; table: string }[],
  ) {}

  scenario(basis: object, mortalityLevel: number, portfolio = this.id) {
    const tables = { table: this.classTables[0].table, classTables: this.classTables };
    const stressed = { ...tables, ...basis, stress: { mortalityLevel } };
    return { portfolio, valuationDate: VALUATION_DATE, method: 'GROSS', basis: stressed };
  }

  /** The median in ms, with a new mortality level each time. */
  async time(basis: object, { fields }: Question, repetitions = REPETITIONS): Promise<number> {
    const value = (level: number) => whatIf(this.server, this.scenario(basis, level), fields).then(() => 0);
    const [times, isOver] = [[] as number[], after(PATIENCE_SECONDS)];
    do times.push(median(await timed(freshLevels(1), value)));
    while (times.length < repetitions && !isOver());
    return percentile(times, 0.5);
  }

  /** Restarts the server, so that one valuation is all the warm-up. The copy's answer must then be the loop's. */
  async measure(basis: object, question: Question): Promise<Measurement> {
    await this.server.restart();
    const first = await this.time(basis, question, 1);
    const later = await this.time(basis, question);
    const memory = this.server.peakMegabytes;
    return { first, later, memory, loop: await this.check(basis, question) };
  }

  /** Returns the median time of the loop, which is always that of the reserve alone. */
  async check(basis: object, question: Question): Promise<number | undefined> {
    const levels = freshLevels(LOOP_REPETITIONS);
    const theirs = await this.loop(
      levels.map((level) => ({ ...basis, stress: { mortalityLevel: level } })),
      question,
    );
    const ours = await whatIf(this.server, this.scenario(basis, levels[0], await this.copyId()), question.fields);
    checkColumns(`The book "${this.book.name}"`, question.asLoop?.(ours) ?? ours, theirs?.columns);
    return theirs && median(theirs);
  }

  /** The loop's time and reserve on each basis, and its answer to the question on the first. `path` is of another book. */
  async loop(bases: readonly object[], { name }: Pick<Question, 'name'>, path?: string): Promise<Timings | undefined> {
    const job = { tables: TABLES, year: Number(VALUATION_DATE.slice(0, 4)), bases, question: name };
    return baseline(
      this.book.loop,
      path ?? (await bookFile(this.workspace, this.book, 'duration')),
      JSON.stringify(job),
    );
  }

  /** The copy with durations in whole months. */
  async copyId(): Promise<string> {
    const path = await bookFile(this.workspace, this.book, 'duration');
    return (this.copy ??= (await this.server.upload('portfolios', path, this.book.parameters)).id);
  }
}
