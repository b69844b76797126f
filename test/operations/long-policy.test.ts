import { Valuation } from '../../src/actuarial/contracts/valuation';
import { Budget } from '../../src/services/budget';
import { useServer } from '../support/server';
import { things } from '../support/things';
import { BASIS } from './support';

const POLICY = '{ issueAge: 40, sumAssured: 1000, premium: 30, product: { kind: WHOLE_LIFE } }';
const onForce = (mu) => `{ law: { constantForce: { mu: ${mu} } }, interestRate: 0 }`;
const profit = (mu, fields) => `profitTest(experience: ${onForce(mu)}, riskDiscountRate: 0) { ${fields} }`;
const valuing = (basis, fields) => `{ assume(basis: ${basis}) { value(policy: ${POLICY}) { ${fields} } } }`;

afterEach(() => jest.restoreAllMocks());

describe('a policy that is followed for centuries', () => {
  const [server, hurried] = [useServer(), useServer({ timeoutSeconds: 0.2 })];

  test('is valued off the main thread, to its closed forms', async () => {
    const methods = ['reserve', 'reserveCurve', 'schedule', 'cashFlows', 'percentilePremium', 'profitTest'] as const;
    const spies = methods.map((method) => jest.spyOn(Valuation.prototype, method));
    const fields = `reserve(duration: 5, method: GROSS) reserveCurve(method: GROSS, years: 1) { reserves }
      schedule(method: GROSS, years: 1) { closing } cashFlows(periods: 1) { deathBenefits }
      percentilePremium(policies: 100, probability: 0.5)
      ${profit(0.02, 'netPresentValue profitMargin internalRateOfReturn premiumForMargin(margin: 0.1)')}`;
    const { value } = (await server.query(valuing(onForce(0.02), fields))).assume;
    // Without interest, A = 1 and ä = 1/q.
    const q = -Math.expm1(-0.02);
    const near = (expected) => expect.closeTo(expected, 8);
    const reserve = near(1000 - 30 / q);
    expect(value).toEqual({
      ...{ reserve, reserveCurve: { reserves: [reserve, reserve] }, schedule: [{ closing: reserve }] },
      ...{ cashFlows: { deathBenefits: [near(1000 * q)] }, percentilePremium: near(1000 * q) },
      profitTest: {
        ...{ netPresentValue: near(30 / q - 1000), profitMargin: near(1 - (1000 * q) / 30) },
        ...{ internalRateOfReturn: null, premiumForMargin: near((1000 * q) / 0.9) },
      },
    });
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  });

  test('may be stored, as may its basis', async () => {
    const { saveBasis } = await server.query(`mutation { saveBasis(name: "Light", basis: ${onForce(0.02)}) { id } }`);
    const policies = [{ issueAge: 40, sumAssured: 1000, premium: 30, duration: 1, product: { kind: 'WHOLE_LIFE' } }];
    const id = await things(server).save('portfolio', { policies });
    const reserve = 'reserve(duration: 5, method: GROSS)';
    const { basis, portfolio } = await server.query(`{
      basis(id: "${saveBasis.id}") { value(policy: ${POLICY}, pricingBasis: ${BASIS}) { ${reserve} } }
      portfolio(id: "${id}") { policies { nodes { valuation(basis: { from: "${saveBasis.id}" }) { ${reserve} } } } }
    }`);
    for (const each of [basis.value, portfolio.policies.nodes[0].valuation])
      expect(each.reserve).toBeCloseTo(1000 + 30 / Math.expm1(-0.02), 8);
  });

  test('is stopped at the deadline', async () => {
    const query = valuing(onForce(0.0002), profit(0.0002, 'premiumForMargin(margin: 0.1)'));
    expect((await hurried.failure(query)).extensions).toMatchObject({ setting: 'GRAUNT_TIMEOUT_SECONDS' });
  });
});

describe("a stored product's frequency", () => {
  const server = useServer();
  const costOf = async (text) => {
    const charge = jest.spyOn(Budget.prototype, 'charge').mockClear();
    await server.query(text);
    return charge.mock.calls.reduce((total, [cost]) => total + cost, 0);
  };
  const stored = async (name, frequency) => {
    const product = `{ kind: WHOLE_LIFE, premiumFrequency: ${frequency} }`;
    return (await server.query(`mutation { saveProduct(name: "${name}", product: ${product}) { id } }`)).saveProduct.id;
  };

  test.each(
    Object.entries({
      quote: (id) =>
        `{ product(id: "${id}") { quote(basis: ${BASIS}, issueAge: 40, sumAssured: 1) { reserve(duration: 1) } } }`,
      rateCard: (id) => `{ product(id: "${id}") { rateCard(basis: ${BASIS}, issueAges: [40]) { netPremiums } } }`,
      value: (id) => `{ assume(basis: ${BASIS}) {
        value(policy: { issueAge: 40, sumAssured: 1, product: { from: "${id}" } }) { reserve(duration: 1) } } }`,
    }),
  )('counts in the cost of %s', async (field, query) => {
    const annual = await costOf(query(await stored(`Annual ${field}`, 'ANNUAL')));
    expect(await costOf(query(await stored(`Weekly ${field}`, 'WEEKLY')))).toBeGreaterThan(10 * annual);
  });
});
