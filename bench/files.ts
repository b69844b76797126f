import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { formatDay, parseDay } from '../src/actuarial/calendar';
import { uniformDraws } from '../src/actuarial/numerics/random';

export const VALUATION_DATE = '2026-12-31';
const KINDS = ['WHOLE_LIFE', 'TERM', 'ENDOWMENT'];

/** The three kinds in equal parts; issue ages 20 to 65; terms 10 to 30 by fives; any duration within the term. */
export function writeBook(path: string, policies: number, timing: 'duration' | 'issue_date'): Promise<void> {
  const draw = uniformDraws(1662);
  const below = (limit: number) => Math.floor(draw() * limit);
  const today = parseDay('date', VALUATION_DATE);
  return writeRows(path, `number,product,issue_age,term,${timing},sum_assured`, policies, (k) => {
    const [kind, age, term] = [KINDS[k % 3], 20 + below(46), 10 + 5 * below(5)];
    const when = timing === 'duration' ? below(term) : formatDay(today - below(365 * term));
    return `P${k},${kind},${age},${kind === 'WHOLE_LIFE' ? '' : term},${when},${1000 * (10 + below(991))}`;
  });
}

/** Lives who enter at 40 to 90, and are followed for up to 15 years on Gompertz's law. */
export function writeLives(path: string, lives: number): Promise<void> {
  const draw = uniformDraws(1825);
  const [b, logC] = [2e-5, 0.1];
  return writeRows(path, 'entry,exit,died', lives, () => {
    const entry = 40 + 50 * draw();
    const [death, end] = [Math.log(Math.exp(logC * entry) - (Math.log(draw()) * logC) / b) / logC, entry + 15 * draw()];
    return `${entry.toFixed(4)},${(Math.min(death, end) + 0.001).toFixed(4)},${death < end ? 1 : 0}`;
  });
}

export async function writeRows(
  path: string,
  header: string,
  count: number,
  row: (k: number) => string,
): Promise<void> {
  function* batches() {
    yield `${header}\n`;
    for (let start = 0; start < count; start += 10_000) {
      yield Array.from({ length: Math.min(10_000, count - start) }, (_, k) => `${row(start + k)}\n`).join('');
    }
  }
  await pipeline(batches, createWriteStream(path));
}
