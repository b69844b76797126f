import { setTimeout } from 'node:timers/promises';
import { baseline } from './baseline';
import { VALUATION_DATE } from './files';
import { checkTotals, median, printRow } from './measure';
import { BenchServer } from './server';
import { netScenario, saveScenario } from './valuations';

const [COUNT, RATE, CHECKED] = [1000, 0.04, 5];

interface Variation {
  readonly interestShift: number;
  readonly mortalityLevel: number;
  readonly reserve: number;
}

/** From the mutation to the result, with the first few variations. */
export async function timeRun(server: BenchServer, id: string, variations: object) {
  type Progress = { run: { error: string | null; result: { variations: { nodes: Variation[] } } | null } };
  const start = performance.now();
  const { startRun } = await server.query<{ startRun: { id: string } }>(
    'mutation ($id: ID!, $variations: VariationsInput!) { startRun(scenario: { id: $id }, variations: $variations) { id } }',
    { id, variations },
  );
  const query = `{ run(id: "${startRun.id}") { error result { variations(first: ${CHECKED}) { nodes { interestShift mortalityLevel reserve } } } } }`;
  for (;;) {
    await setTimeout(50);
    const { error, result } = (await server.query<Progress>(query)).run;
    if (error) throw new Error(error);
    if (result) return { ms: performance.now() - start, variations: result.variations.nodes };
  }
}

/** The second of two runs is as on a server that is in use. The first is `cold`. */
function timeDraws(folder: string, path: string, threads: number) {
  return BenchServer.use(folder, ['--threads', String(threads)], async (server) => {
    const id = await saveScenario(server, netScenario((await server.upload('portfolios', path)).id, RATE));
    const run = (seed: number) =>
      timeRun(server, id, {
        draws: { count: COUNT, seed, interestShiftDeviation: 0.005, mortalityLevelDeviation: 0.1 },
      });
    const cold = (await run(1)).ms;
    return { ...(await run(2)), cold };
  });
}

export async function variations(folder: string, path: string): Promise<void> {
  const [one, two] = [await timeDraws(folder, path, 1), await timeDraws(folder, path, 2)];
  const reserves = two.variations.map(({ reserve }) => reserve);
  const specs = two.variations.map(({ interestShift, mortalityLevel }) => `${RATE + interestShift}:${mortalityLevel}`);
  const theirs = baseline('reserve.py', path, VALUATION_DATE, ...specs);
  checkTotals('A run', reserves, theirs?.totals);
  checkTotals(
    'A run on one worker',
    reserves,
    one.variations.map(({ reserve }) => reserve),
    0,
  );
  printRow('a run of 1,000 variations, two workers (1,000 × NumPy)', two.ms, 'ms', theirs && COUNT * median(theirs), {
    atMost: 0.1,
  });
  printRow('  cold: the first run', two.cold, 'ms', theirs && COUNT * median(theirs));
  printRow('the same on one worker (two)', one.ms, 'ms', two.ms);
}
