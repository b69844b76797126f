import { COLUMNS } from '../book/reference';
import { LOADED, MEN, PRODUCTS, WIFE, withTables, WOMEN } from '../book/support';
import { scratchDatabase, scratchSqlite } from '../support/database';
import { useProcesses } from '../support/process';
import { draws, runs } from '../support/runs';
import { startTestServer } from '../support/server';
import { things } from '../support/things';

const { serve, worker } = useProcesses();

const PENSION = { ...PRODUCTS.deferredAnnuity, survivorShare: 0.6, benefitGrowth: 0.03 };
const KINDS = [
  { product: PENSION, premium: 9000, secondLife: WIFE },
  { product: PRODUCTS.term, premium: 1500, secondLife: WIFE },
  { product: { ...PRODUCTS.endowment, surrenderSchedule: [0.1, 0.3] }, premium: 5000 },
  { product: PRODUCTS.annuity },
];
const POLICIES = Array.from({ length: 120 }, (_, k) => ({
  ...{ number: `P${k}`, issueAge: 60, issueAgeMonths: k % 11, riskClass: 'MF'[k % 2], sumAssured: 20_000 + 37 * k },
  ...{ duration: k / 53, factors: [{ name: 'channel', level: ['broker', 'bank', 'direct'][k % 3] }] },
  ...KINDS[k % 4],
}));
const SEGMENTS = [
  { where: [{ factor: 'channel', levels: ['broker'] }], basis: { lapseRates: [0.2] } },
  { where: [{ factor: 'channel', levels: ['bank'] }], basis: { rating: { rateMultiplier: 1.2 } } },
];
const CURVES = ['curve,1,3,10', ...Array.from({ length: 24 }, (_, k) => `C${k},0.01,${0.02 + k / 1000},0.04`)];
const RESULT = `result {
  mean standardDeviation conditionalTailExpectation(level: 0.9)
  variations(first: 2) { nodes { result { reserve cashFlows(period: QUARTER, periods: 40) { ${COLUMNS} } } } }
}`;

/** Stores the book and starts its runs through one server, and reads them through another. */
async function results(writer, reader) {
  const { save } = things(writer);
  const ids = new Map();
  for (const [name, rates] of Object.entries({ MEN, WOMEN })) ids.set(rates, await save('table', { name, rates }));
  const portfolio = await save('portfolio', { policies: POLICIES });
  const bases = withTables({ basis: { ...LOADED, segments: SEGMENTS }, pricingBasis: LOADED }, (each) => ids.get(each));
  const scenario = await save('scenario', { scenario: { ...bases, portfolio, method: 'GROSS' } });
  const { body: set } = await writer.upload('/imports/curves', CURVES.join('\n'));
  return Promise.all(
    [{ curveSet: set.id }, draws(24)].map(async (variations) => {
      const id = await runs(writer).start(variations, scenario);
      return { variations: await runs(reader).variations(id), ...(await runs(reader).read(id, RESULT)) };
    }),
  );
}

test("runs over a book with segments and second lives, and their cash flows, are one machine's to the digit", async () => {
  const [{ location }, sqlite] = await Promise.all([scratchDatabase(), scratchSqlite()]);
  const [first, second] = await Promise.all([serve(location), serve(location), worker(location), worker(location)]);
  const alone = await startTestServer({ database: sqlite.location, threads: 2 });
  try {
    const [shared, single] = await Promise.all([results(first, second), results(alone, alone)]);
    expect(shared).toEqual(single);
    for (const { variations, result } of shared) {
      expect(new Set(variations.map(({ reserve }) => reserve)).size).toBe(24);
      const [{ result: own }] = result.variations.nodes;
      expect(own.reserve / variations[0].reserve).toBeCloseTo(1, 9);
      expect(own.cashFlows.annuities.some((amount) => amount > 0)).toBe(true);
    }
  } finally {
    await alone.stop();
    await sqlite.remove();
  }
}, 180_000);
