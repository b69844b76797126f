import { join } from 'node:path';
import { formatDay, parseDay } from '../src/actuarial/calendar';
import { uniformDraws } from '../src/actuarial/numerics/random';
import { baseline } from './baseline';
import { writeRows } from './files';
import { checkColumns, freshRates, printAgainst, printRow, timed } from './measure';
import type { Workspace } from './real/books';
import { BenchServer } from './server';

const WINDOW_END = '2019-12-31';
const FIGURES = ['actual', 'centralExposure', 'initialExposure'] as const;
type Row = Record<(typeof FIGURES)[number] | 'expected', number>;

/** Policies issued evenly over so many years, which leave at a rate of one over that number, a tenth by death. */
function writeCensus(path: string, policies: number, years: number): Promise<void> {
  const draw = uniformDraws(1693);
  const below = (limit: number) => Math.floor(draw() * limit);
  const end = parseDay('date', WINDOW_END);
  return writeRows(path, 'id,issue_date,issue_age,exit_date,died,sex,plan,amount', policies, (k) => {
    const issue = end - below(365 * years);
    const exit = issue + Math.floor(-Math.log(draw()) * 365 * years);
    const ending = exit > end ? ',Active' : `${formatDay(exit)},${below(10) ? 'Lapse' : 'Death'}`;
    return `P${k},${formatDay(issue)},${20 + below(40)},${ending},${'FM'[below(2)]},${'ABCD'[below(4)]},${1000 * (10 + below(991))}`;
  });
}

/** In a process that has not read the study before. Each repetition expects another lapse rate, so none is cached. */
function study({ folder, policies }: Workspace, path: string, years: number, rates: readonly number[]) {
  return BenchServer.use(folder, [], async (server) => {
    await writeCensus(path, policies, years);
    const { id } = await server.upload('studies', path, `&windowEnd=${WINDOW_END}`);
    await server.restart();
    const query = `query ($id: ID!, $rate: Float!) { study(id: $id) {
      experience(by: ["policyYear", "sex", "plan"], exit: "Lapse", expected: { lapseRates: [$rate] }) { expected ${FIGURES.join(' ')} }
    } }`;
    let rows: Row[] = [];
    const timings = await timed(rates, async (rate) => {
      rows = (await server.query<{ study: { experience: Row[] } }>(query, { id, rate })).study.experience;
      return rows.reduce((sum, { expected }) => sum + expected, 0);
    });
    const columns = Object.fromEntries(FIGURES.map((name) => [name, rows.map((row) => row[name])]));
    return { timings, columns, memory: server.peakMegabytes };
  });
}

export async function censusExperience(workspace: Workspace): Promise<void> {
  const path = join(workspace.folder, 'census.csv');
  const rates = freshRates(5);
  const ours = await study(workspace, path, 20, rates);
  const pandas = baseline('experience.py', path, WINDOW_END, ...rates);
  checkColumns('experience', ours.columns, pandas?.columns);
  printAgainst('experience by policy year and two factors (pandas)', ours.timings, pandas, 0.2);
  printRow('  the first, which reads the study from the store', ours.timings.times[0], 'ms');
  const short = await study(workspace, path, 3, rates);
  const long = await study(workspace, path, 60, rates);
  printRow('experience: peak memory, 60 years of issues (3 years)', long.memory, 'MB', short.memory, { atMost: 1.2 });
}
