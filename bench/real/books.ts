import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { formatDay, parseDay, yearsBetween } from '../../src/actuarial/calendar';
import { uniformDraws } from '../../src/actuarial/numerics/random';
import { VALUATION_DATE, writeRows } from '../files';
import { TABLES } from './assumptions';

export interface Workspace {
  /** Scratch space. */
  readonly folder: string;
  readonly policies: number;
}

/** Draws a whole number from 0 up to, but not including, the limit. */
type Below = (limit: number) => number;
type Cells = Record<string, string | number>;

export interface Book {
  readonly name: string;
  /** The script that values it month by month. */
  readonly loop: string;
  /** Of the upload. */
  readonly parameters?: string;
  readonly policy: (below: Below, index: number) => { daysInForce: number; cells: Cells };
}

const KINDS = ['WHOLE_LIFE', 'TERM', 'ENDOWMENT'];
const CLASSES = Object.keys(TABLES);

/**
 * The three kinds in equal parts; issue ages 18 to 65; any term from 5 to 40; four classes; premiums monthly (70%),
 * yearly (25%) or quarterly; issued on any day of the last 25 years that leaves the policy in force.
 */
function insurances(name: string, changes: (below: Below, term: number, index: number) => Cells = () => ({})): Book {
  const policy = (below: Below, index: number) => {
    const [kind, age, term, mode] = [KINDS[index % 3], 18 + below(48), 5 + below(36), below(100)];
    const sum = 1000 * (10 + below(991));
    const risk = 0.0002 * 1.06 ** age;
    const rate = { WHOLE_LIFE: 0.004 + 4 * risk, TERM: risk * (1 + term / 20), ENDOWMENT: 0.7 / term + risk }[kind];
    const cells = {
      product: kind,
      issue_age: age,
      term: kind === 'WHOLE_LIFE' ? '' : term,
      risk_class: CLASSES[below(4)],
      sum_assured: sum,
      premium: (60 + sum * (rate ?? NaN)).toFixed(2),
      premium_frequency: mode < 70 ? 'MONTHLY' : mode < 95 ? 'ANNUAL' : 'QUARTERLY',
      benefit_frequency: 'MONTHLY',
    };
    const daysInForce = below(365 * (kind === 'WHOLE_LIFE' ? 25 : Math.min(term, 25)));
    return { daysInForce, cells: { ...cells, ...changes(below, term, index) } };
  };
  return { name, loop: 'insurances.py', policy };
}

export const REAL = insurances('real');

/** Every premium term up to the term, or to 40 for whole life: 4,980 product variants. */
export const PREMIUM_TERMS = insurances('premium-terms', (below, term) => ({ premium_term: 1 + below(term) }));

/** The same with three frequencies of death benefit: 14,940 product variants. */
export const VARIANTS = insurances('variants', (below, term) => ({
  premium_term: 1 + below(term),
  benefit_frequency: ['MONTHLY', 'QUARTERLY', 'ANNUAL'][below(3)],
}));

export const CONTINUOUS = insurances('continuous', () => ({
  premium_frequency: 'CONTINUOUS',
  benefit_frequency: 'CONTINUOUS',
}));

/** Next to no two policies share a multiple. */
export const RATED = insurances('rated', (below) => ({ mortality_multiple: (0.75 + below(1e8) / 5e7).toFixed(8) }));

export const LEVELS: Book = {
  ...insurances('levels', (_below, _term, index) => ({ client: `C${index}` })),
  parameters: '&factor=client',
};

/**
 * Monthly annuities in payment, bought at exact ages from 55 to 75, from a month to 25 years ago. Some escalate, and
 * some are guaranteed. Half have a second life, within eight years of the first.
 */
export const ANNUITIES: Book = {
  name: 'annuities',
  loop: 'annuities.py',
  policy(below, index) {
    const [age, amount, isJoint] = [55 + below(21), 120 * (10 + below(291)), index % 2 === 0];
    const second = (value: string | number) => (isJoint ? value : '');
    const cells = {
      product: 'ANNUITY',
      issue_age: age,
      issue_age_months: below(12),
      risk_class: CLASSES[below(4)],
      sum_assured: amount,
      premium: 18 * amount,
      benefit_frequency: 'MONTHLY',
      guarantee: 5 * below(3),
      escalation: [0, 0.03, 0.05][below(3)],
      second_age: second(age - 8 + below(17)),
      second_age_months: second(below(12)),
      second_class: second(CLASSES[below(4)]),
      survivor_share: second([0.5, 0.6, 1][below(3)]),
    };
    return { daysInForce: 32 + below(365 * 25 - 32), cells };
  },
};

/** The book with its issue dates, or its copy with durations in whole months. Each is written once. */
export async function bookFile(
  { folder, policies }: Workspace,
  book: Book,
  timing: 'issue_date' | 'duration',
): Promise<string> {
  const path = join(folder, `${book.name}-${policies}-${timing}.csv`);
  if (existsSync(path)) return path;
  const draw = uniformDraws(1693);
  const below = (limit: number) => Math.floor(draw() * limit);
  const today = parseDay('date', VALUATION_DATE);
  const timings = Array.from({ length: 365 * 25 }, (_, days) =>
    timing === 'duration' ? Math.floor(12 * yearsBetween(today - days, today)) / 12 : formatDay(today - days),
  );
  const header = ['number', timing, ...Object.keys(book.policy(() => 0, 0).cells)].join();
  await writeRows(path, header, policies, (index) => {
    const { daysInForce, cells } = book.policy(below, index);
    return `P${index},${timings[daysInForce]},${Object.values(cells).join()}`;
  });
  return path;
}
