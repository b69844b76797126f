import { printRow } from '../measure';
import { CURVE, FLAT, FULL, PENSIONS, YEARLY_CURVE } from './assumptions';
import {
  ANNUITIES,
  type Book,
  CONTINUOUS,
  LEVELS,
  PREMIUM_TERMS,
  RATED,
  REAL,
  VARIANTS,
  type Workspace,
} from './books';
import { thousandCurves } from './curves';
import { peakMemory } from './memory';
import { yearsMovement } from './movement';
import { smallBook } from './small';
import { CAPITAL, CASH_FLOWS, LOSS, type Measurement, type Question, RESERVE, RISK_MARGIN, StoredBook } from './stored';

type Group = (workspace: Workspace) => Promise<void>;

interface Row {
  readonly work: string;
  readonly basis: object;
  readonly question?: Question;
  /** Targets, as multiples of the loop's time: once warm, and for the first valuation after a start. */
  readonly atMost?: number;
  readonly firstAtMost?: number;
}

const target = (atMost?: number) => (atMost === undefined ? undefined : { atMost });

const besideTheLoop =
  (book: Book, ...rows: Row[]): Group =>
  (workspace) =>
    StoredBook.use(workspace, book, async (stored) => {
      for (const { work, basis, question = RESERVE, atMost, firstAtMost } of rows) {
        const { first, later, loop, memory } = await stored.measure(basis, question);
        printRow(`${work} (loop)`, later, 'ms', loop, target(atMost));
        printRow('  the first after a start (loop)', first, 'ms', loop, target(firstAtMost));
        printRow('  peak memory since the start', memory, 'MB');
      }
    });

/** The reserve on the curve, for a book that differs from the real one in one way. */
const besideTheRealBook =
  (work: string, book: Book, atMost?: number): Group =>
  async (workspace) => {
    const measure = (each: Book): Promise<Measurement & { importTime: number; importMemory: number }> =>
      StoredBook.use(workspace, each, async (stored) => {
        const importMemory = stored.server.peakMegabytes;
        return { ...(await stored.measure(CURVE, RESERVE)), importTime: stored.importTime, importMemory };
      });
    const [real, ours] = [await measure(REAL), await measure(book)];
    printRow(`${work} (real book)`, ours.later, 'ms', real.later, target(atMost));
    printRow('  the first after a start (real book)', ours.first, 'ms', real.first);
    printRow('  peak memory since the start (real book)', ours.memory, 'MB', real.memory);
    printRow('  its import (real book)', ours.importTime, 'ms', real.importTime);
    printRow('  peak memory of its import (real book)', ours.importMemory, 'MB', real.importMemory);
  };

/** A new kind of result needs a `Question`, its answer in the book's loop, and a line here. */
export const REAL_GROUPS: Record<string, Group> = {
  flat: besideTheLoop(REAL, { work: 'real book: flat rate', basis: FLAT, atMost: 0.1, firstAtMost: 1.5 }),
  curve: besideTheLoop(
    REAL,
    { work: 'real book: curve of 14 terms, lapses', basis: CURVE, atMost: 0.5, firstAtMost: 1.5 },
    { work: 'real book: curve of 150 terms, lapses', basis: YEARLY_CURVE, atMost: 0.5 },
  ),
  segments: besideTheLoop(REAL, {
    work: 'improvement, inflation, monthly lapses, 6 segments',
    basis: FULL,
    atMost: 0.5,
  }),
  'cash-flows': besideTheLoop(
    REAL,
    { work: 'every monthly cash flow on the curve', basis: CURVE, question: CASH_FLOWS, atMost: 1 },
    { work: 'the same on the basis with 6 segments', basis: FULL, question: CASH_FLOWS, atMost: 1 },
  ),
  curves: thousandCurves,
  'year-end': async (workspace) => {
    await besideTheLoop(
      REAL,
      { work: 'capital on the curve', basis: CURVE, question: CAPITAL, atMost: 6 },
      { work: 'the same with its risk margin', basis: CURVE, question: RISK_MARGIN, atMost: 30 },
    )(workspace);
    await yearsMovement(workspace);
  },
  loss: besideTheLoop(REAL, { work: "the loss's standard deviation on the curve", basis: CURVE, question: LOSS }),
  continuous: besideTheLoop(CONTINUOUS, { work: 'continuous products on the curve', basis: CURVE }),
  'premium-terms': besideTheRealBook('every premium term: 4,980 variants', PREMIUM_TERMS, 2),
  variants: besideTheRealBook('and 3 benefit frequencies: 14,940 variants', VARIANTS, 2),
  annuities: besideTheLoop(ANNUITIES, {
    work: 'annuities at exact ages, half on two lives',
    basis: PENSIONS,
    atMost: 2,
  }),
  multiples: besideTheRealBook('a mortality multiple for each policy', RATED),
  levels: besideTheRealBook('a factor with a level for each policy', LEVELS),
  memory: peakMemory,
  small: smallBook,
};
