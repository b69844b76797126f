import fc from 'fast-check';
import { forAll } from '../actuarial/support';
import { FREQUENCIES, KINDS, policies, products, scenarios } from './random';
import { COLUMNS, OUTGO, referenceBook } from './reference';
import { levelOf, meets } from './reference-basis';
import { engine, expectColumns, expectNear, expectTotals, EXPENSES, MONTHS, PLAIN, sizeOf, TOTALS } from './support';

const PERIODS = { MONTH: MONTHS, QUARTER: MONTHS / 3, YEAR: MONTHS / 12 };
const period = fc.constantFrom(...Object.keys(PERIODS));
const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);

/** From the valuation's own reserve, which is worked out apart from the cash flows, down to nothing. */
function expectRollsForward(opening, flows, rows) {
  flows.reserve.forEach((reserve, k) => {
    const previous = k === 0 ? opening : flows.reserve[k - 1];
    const rolled = previous + flows.premiums[k] + flows.interest[k] - sum(OUTGO, (line) => flows[line][k]);
    expectNear(`reserve[${k}]`, reserve, rolled, sizeOf(rows));
  });
  expectNear('The last reserve', flows.reserve.at(-1), 0, sizeOf(rows));
}

// The engine takes `interest` and `reserve` from the same discounted payments, so after the first period the identity
// would survive a wrong discount. Each column is therefore held to the reference too.
describe.each(KINDS)('%s', (kind) => {
  test.each(FREQUENCIES)('with %s benefits rolls forward, on the interest and reserves of brute force', (frequency) => {
    // A shared seed would give every kind and frequency the same few bases.
    const skipped = KINDS.indexOf(kind) * FREQUENCIES.length + FREQUENCIES.indexOf(frequency);
    const drawn = fc.record({
      row: policies(products(fc.constant(kind), fc.constant(frequency))),
      scenario: scenarios(),
      period,
    });
    const last = fc.array(drawn, { minLength: skipped + 1, maxLength: skipped + 1 }).map((all) => all[skipped]);
    forAll(1, { drawn: fc.noShrink(fc.noBias(last)) }, ({ drawn: { row, scenario, period } }) => {
      const [actual, expected] = [engine([row], scenario), referenceBook([row], scenario)];
      const flows = actual.cashFlows(period, PERIODS[period]);
      expectRollsForward(actual.reserve, flows, [row]);
      expectTotals(actual.totals, expected, [row]);
      expectColumns(flows, expected.cashFlows(period, PERIODS[period]), [row]);
    });
  });
});

test('EXPENSE rolls forward, on the gross reserves less the net ones', () => {
  forAll(8, { row: policies(), drawn: scenarios(fc.constant('EXPENSE')), period }, ({ row, drawn, period }) => {
    const scenario = { ...drawn, basis: { ...drawn.basis, lapseRates: undefined, segments: undefined } };
    const actual = engine([row], scenario);
    const flows = actual.cashFlows(period, PERIODS[period]);
    expectRollsForward(actual.reserve, flows, [row]);
    const [gross, net] = ['GROSS', 'NET'].map((method) =>
      referenceBook([row], { ...scenario, method }).cashFlows(period, PERIODS[period]),
    );
    const less = (name) => gross[name].map((value, k) => value - net[name][k]);
    expectColumns(flows, { reserve: less('reserve'), interest: less('interest') }, [row], ['reserve', 'interest']);
  });
});

test('the parts of a book hold their own policies, and add up to the whole', () => {
  const drawn = {
    rows: fc.array(policies(), { minLength: 4, maxLength: 5 }),
    scenario: scenarios(),
    floorAtZero: fc.boolean(),
    by: fc.shuffledSubarray(['channel', 'product', 'riskClass'], { minLength: 1, maxLength: 2 }),
  };
  forAll(4, drawn, ({ rows, scenario, floorAtZero, by }) => {
    const whole = engine(rows, { ...scenario, floorAtZero });
    const parts = whole.breakdown(by);
    const combinations = new Set(rows.map((row) => by.map((factor) => levelOf(row, factor)).join()));
    expect(parts.map(({ levels }) => levels.join()).sort()).toEqual([...combinations].sort());

    for (const { levels, result } of parts) {
      const where = by.map((factor, k) => ({ factor, levels: [levels[k]] }));
      const own = rows.filter((row) => meets(row, where));
      const { totals } = engine(own, { ...scenario, floorAtZero });
      expectTotals(result.totals, totals, own);
      expectTotals(whole.only(where).totals, totals, own);
    }
    for (const name of [...TOTALS, 'policyCount', 'sumAssured', 'annuityAmount']) {
      expectNear(
        name,
        sum(parts, ({ result }) => result.totals[name]),
        whole.totals[name],
        name === 'policyCount' ? 1 : sizeOf(rows),
      );
    }
    const flows = parts.map(({ result }) => result.cashFlows('YEAR', PERIODS.YEAR));
    const added = COLUMNS.map((name) => [name, flows[0][name].map((_, k) => sum(flows, (each) => each[name][k]))]);
    expectColumns(Object.fromEntries(added), whole.cashFlows('YEAR', PERIODS.YEAR), rows);
    const variance = sum(parts, ({ result }) => result.lossStandardDeviation ** 2);
    expectNear('The variance', variance, whole.lossStandardDeviation ** 2, sizeOf(rows));
  });
});

// The reference lacks this product, so its reserves are held to those of the same policy at later durations.
test.each(['NET', 'GROSS'])('a death benefit that includes the reserve rolls forward under %s', (method) => {
  const product = { kind: 'ENDOWMENT', term: 5, deathBenefitIncludesReserve: true };
  const row = { product, issueAge: 60, sumAssured: 10_000, duration: 1 };
  const scenario = { method, basis: { ...PLAIN, lapseRates: [0.1], expenses: EXPENSES } };
  const valuation = engine([row], scenario);
  const flows = valuation.cashFlows('YEAR', 4);
  expectRollsForward(valuation.reserve, flows, [row]);
  for (const k of [0, 1, 2]) {
    const later = engine([{ ...row, duration: k + 2, count: flows.policyCount[k] }], scenario);
    expectNear(`reserve[${k}]`, flows.reserve[k], later.reserve);
  }
});
