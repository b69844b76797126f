import { baseline, type Timings } from './baseline';
import { VALUATION_DATE } from './files';
import { checkTotals, freshRates, median, printAgainst, printRow, timed, warmUp } from './measure';
import type { BenchServer } from './server';

export interface StoredBook {
  readonly id: string;
  readonly path: string;
}

const [REPETITIONS, COLD_REPETITIONS] = [21, 5];
const EXPENSES = {
  firstYear: { perPolicy: 200, ofPremium: 0.3 },
  renewal: { perPolicy: 30, ofPremium: 0.04 },
  perClaim: 100,
};

export const netScenario = (portfolio: string, interestRate: number) => ({
  portfolio,
  valuationDate: VALUATION_DATE,
  basis: { table: 'sult', interestRate },
});

/** Timed twice: `cold` after one valuation, and then after a long warm-up. */
export async function timeReserves(
  server: BenchServer,
  scenarioAt: (rate: number) => object,
  rates = freshRates(REPETITIONS),
): Promise<Timings & { cold: Timings }> {
  const reserve = async (rate: number) => {
    const query = 'query ($scenario: ScenarioInput!) { whatIf(scenario: $scenario) { reserve } }';
    return (await server.query<{ whatIf: { reserve: number } }>(query, { scenario: scenarioAt(rate) })).whatIf.reserve;
  };
  await timed(freshRates(1), reserve);
  const cold = await timed(freshRates(COLD_REPETITIONS), reserve);
  await warmUp(reserve);
  return { ...(await timed(rates, reserve)), cold };
}

export async function netReserve(
  server: BenchServer,
  work: string,
  { id, path }: StoredBook,
  target: number,
): Promise<void> {
  const rates = freshRates(REPETITIONS);
  await server.restart();
  const ours = await timeReserves(server, (rate) => netScenario(id, rate), rates);
  const theirs = baseline('reserve.py', path, VALUATION_DATE, ...rates);
  printAgainst(work, ours, theirs, target);
  printRow('  cold: after one valuation', median(ours.cold), 'ms', theirs && median(theirs));
}

export async function saveScenario(server: BenchServer, scenario: object): Promise<string> {
  const query = 'mutation ($scenario: ScenarioInput!) { saveScenario(name: "bench", scenario: $scenario) { id } }';
  return (await server.query<{ saveScenario: { id: string } }>(query, { scenario })).saveScenario.id;
}

/** Saves two scenarios that differ in mortality, interest and method. Returns what compares them. */
export async function prepareComparison(
  server: BenchServer,
  portfolio: string,
  rate: number,
): Promise<() => Promise<number>> {
  const from = await saveScenario(server, netScenario(portfolio, rate));
  const basis = { interestRate: rate - 0.01, rating: { rateMultiplier: 1.1 } };
  const scenarios = [{ id: from }, { id: await saveScenario(server, { from, basis, netPremiumBasis: 'PRICING' }) }];
  const query =
    'query ($scenarios: [ScenarioRefInput!]!) { compare(scenarios: $scenarios) { differences { attribution { amount } } } }';
  return async () => {
    const { compare } = await server.query<{ compare: { differences: { attribution: { amount: number }[] }[] } }>(
      query,
      { scenarios },
    );
    return compare.differences[0].attribution.reduce((total, { amount }) => total + amount, 0);
  };
}

export async function comparison(server: BenchServer, { id, path }: StoredBook): Promise<void> {
  const rates = freshRates(7);
  const prepared = await Promise.all(rates.map((rate) => prepareComparison(server, id, rate)));
  const ours = await timed(prepared, (compare) => compare());
  const theirs = baseline(
    'reserve.py',
    path,
    VALUATION_DATE,
    ...rates.flatMap((rate) => [rate, `${rate - 0.01}:1.1:${rate}`]),
  );
  checkTotals('compare', ours.totals, theirs && rates.map((_, k) => theirs.totals[2 * k + 1] - theirs.totals[2 * k]));
  printRow('compare, three drivers (8 × NumPy)', median(ours), 'ms', theirs && 8 * median(theirs), { atMost: 1 });
}

/** Both are priced on one flat basis, so the difference is the valuation's own. */
export async function extendedAssumptions(server: BenchServer, work: string, { id }: StoredBook): Promise<void> {
  const pricingBasis = { table: 'sult', interestRate: 0.05, expenses: EXPENSES };
  const gross = (basis: object) => ({
    ...netScenario(id, 0),
    method: 'GROSS',
    pricingBasis,
    basis: { table: 'sult', expenses: EXPENSES, ...basis },
  });
  await server.restart();
  const flat = await timeReserves(server, (interestRate) => gross({ interestRate }));
  await server.restart();
  const extended = await timeReserves(
    server,
    (rate) =>
      gross({
        yieldCurve: { terms: [1, 5, 10, 20, 30], spotRates: [rate - 0.015, rate - 0.01, rate - 0.005, rate, rate] },
        improvement: { baseYear: 2020, rate: 0.01 },
        lapseRates: [0.1, 0.07, 0.05, 0.03],
      }),
    freshRates(7),
  );
  printRow(work, median(extended), 'ms', median(flat), { atMost: 10 });
  printRow('  cold: after one valuation', median(extended.cold), 'ms', median(flat.cold));
}
