import { join } from 'node:path';
import { uniformDraws } from '../../src/actuarial/numerics/random';
import { writeRows } from '../files';
import { checkTotals, median, printRow } from '../measure';
import { timeRun } from '../runs';
import { saveScenario } from '../valuations';
import { CURVE, TERMS, yieldCurve } from './assumptions';
import { REAL, type Workspace } from './books';
import { RESERVE, StoredBook } from './stored';

const [COUNT, CHECKED] = [1000, 3];

/** The first run after one valuation. The curves differ in level, slope and hump. */
export function thousandCurves(workspace: Workspace): Promise<void> {
  const draw = uniformDraws(1987);
  const curves = Array.from({ length: COUNT }, () =>
    yieldCurve(TERMS, 0.03 + 0.03 * draw(), -0.025 + 0.03 * draw(), -0.01 + 0.03 * draw()),
  );
  return StoredBook.use(workspace, REAL, async (stored) => {
    const { server } = stored;
    const run = async (portfolio: string, count: number) => {
      const path = join(workspace.folder, 'curves.csv');
      await writeRows(path, `curve,${TERMS.join()}`, count, (k) => `C${k},${curves[k].spotRates.join()}`);
      const curveSet = (await server.upload('curves', path)).id;
      return timeRun(server, await saveScenario(server, stored.scenario(CURVE, 1, portfolio)), { curveSet });
    };
    await stored.time(CURVE, RESERVE, 1);
    const { ms } = await run(stored.id, COUNT);
    const { variations } = await run(await stored.copyId(), CHECKED);
    const bases = curves.slice(0, CHECKED).map((curve) => ({ ...CURVE, yieldCurve: curve }));
    const theirs = await stored.loop(bases, RESERVE);
    checkTotals(
      'A run of curves',
      variations.map(({ reserve }) => reserve),
      theirs?.totals,
    );
    printRow('real book: a run of 1,000 curves (loop)', ms, 'ms', theirs && median(theirs), { atMost: 5 });
  });
}
