import { join } from 'node:path';
import { baseline } from './baseline';
import { VALUATION_DATE } from './files';
import { checkColumns, freshLevels, median, printRow, timed } from './measure';
import { whatIf } from './real/stored';
import { BenchServer } from './server';

const FIELDS = 'cashFlows(period: MONTH) { premiums deathBenefits expenses commission policyCount }';
const [FIRST_AGE, SELECT_YEARS] = [18, 5];

/** The assumptions of lifelib's BasicTerm_ME. Its table has a row for each attained age, and a column by duration. */
function basisOf(byDuration: readonly (readonly number[])[]) {
  const ultimate = byDuration[SELECT_YEARS];
  const select = ultimate
    .slice(SELECT_YEARS)
    .map((_, age) => byDuration.slice(0, SELECT_YEARS).map((q, year) => q[age + year]));
  return {
    rates: { firstAge: FIRST_AGE, qx: ultimate, select: { firstAge: FIRST_AGE, qx: select } },
    fractionalAges: 'CONSTANT_FORCE',
    interestRate: 0,
    lapseTiming: 'MONTHLY',
    lapseRates: [0.1, 0.08, 0.06, 0.04, 0.02],
    expenses: {
      firstYear: { perPolicy: 60 },
      renewal: { perPolicy: 60 },
      frequency: 'MONTHLY',
      acquisition: 300,
      inflation: 0.01,
      commission: [1, 0],
    },
  };
}

/** Every monthly cash flow of lifelib's 10,000 model points, after one valuation. */
export async function basicTerm(folder: string, lifelib: string): Promise<void> {
  const table = baseline('lifelib_table.py', lifelib)?.columns;
  if (!table) return;
  const basis = basisOf(Object.values(table));
  const levels = freshLevels(5);
  await BenchServer.use(folder, [], async (server) => {
    const portfolio = (await server.upload('portfolios', join(lifelib, 'portfolio.csv'))).id;
    const scenario = { portfolio, valuationDate: VALUATION_DATE, method: 'GROSS', includeFutureIssues: true };
    const flows = (mortalityLevel: number) =>
      whatIf(server, { ...scenario, basis: { ...basis, stress: { mortalityLevel } } }, FIELDS);
    const value = (level: number) => flows(level).then(() => 0);
    const first = await timed(freshLevels(1), value);
    const ours = await timed(levels, value);
    const theirs = baseline('basic_term.py', lifelib, ...levels);
    checkColumns('BasicTerm_ME', await flows(levels[0]), theirs?.columns);
    const reference = theirs && median(theirs);
    printRow("lifelib's BasicTerm_ME: every cash flow (NumPy)", median(ours), 'ms', reference, { atMost: 0.05 });
    printRow('  the first after its import (NumPy)', median(first), 'ms', reference);
  });
}
