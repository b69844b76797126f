import { createHash } from 'node:crypto';
import { useServer } from '../support/server';

const server = useServer();
const FILE = 'Ref;Age;Cover;Held;State\nA;40;1.000,50;18;live\nB;50;2.000,00;6;gone\n';
const LAYOUT =
  'set=product:WL&map=issue_age:Age&map=sum_assured:Cover&map=duration:Held&unit=duration:months&only=State:live';
const count = async () => (await server.query('{ portfolios { totalCount } }')).portfolios.totalCount;

test('what is stored keeps its layout, its hash and its control totals', async () => {
  const { body } = await server.upload(`/imports/portfolios?name=a&fileName=june.csv&${LAYOUT}`, FILE);
  expect(body.warnings).toEqual([]);
  const { portfolio } = await server.query(
    `{ portfolio(id: "${body.id}") { file { fileName sha256 layout { name value stated } totals { rowsRead rowsLeftOut policies sumAssured } } } }`,
  );
  expect(portfolio.file).toEqual({
    fileName: 'june.csv',
    sha256: createHash('sha256').update(FILE).digest('hex'),
    totals: { rowsRead: 1, rowsLeftOut: 1, policies: 1, sumAssured: 1000.5 },
    layout: expect.arrayContaining([
      { name: 'delimiter', value: ';', stated: false },
      { name: 'map', value: 'number:Ref', stated: false },
      { name: 'unit', value: 'duration:months', stated: true },
    ]),
  });
});

test("like reads next month's file, whose columns have moved and whose numbers do not show their mark", async () => {
  const { id } = (await server.upload(`/imports/portfolios?name=a&${LAYOUT}`, FILE)).body;
  const next = 'July\nState;Ref;Age;Held;Cover\nlive;A;40;19;1,250\ngone;B;50;7;2\n';
  const { body } = await server.upload(`/imports/portfolios?name=b&like=${id}`, next);
  expect(body.totals).toMatchObject({ rowsRead: 1, sumAssured: 1.25 });
  const other = await server.upload(`/imports/portfolios?name=b&like=${id}&only=State:gone`, next);
  expect(other.body.totals).toMatchObject({ rowsRead: 1, sumAssured: 2 });
});

test('a preview stores nothing, and answers 200 even for a file that would be refused', async () => {
  const before = await count();
  const [good, bad] = [
    await server.upload(`/imports/portfolios?preview=true&${LAYOUT}`, FILE),
    await server.upload('/imports/portfolios?preview=true', FILE),
  ];
  expect([good.status, good.body.accepted, bad.status, bad.body.accepted]).toEqual([200, true, 200, false]);
  expect(bad.body.faults).toMatchObject([{ missing: ['product', 'duration'] }]);
  expect(await count()).toBe(before);
});

test('an annuity in payment is never select, and has a reserve on its birthday', async () => {
  const select = 'age,q[x],qx\n70,0.01,0.5\n71,0.01,0.5\n72,0.01,1\n';
  const table = (await server.upload('/imports/tables?name=t', select)).body.id;
  const { id } = (
    await server.upload('/imports/portfolios?name=p&asAt=2026-12-31', 'product,dob,sum_assured\nANNUITY,1956-12-31,100')
  ).body;
  const { whatIf } = await server.query(
    `{ whatIf(scenario: { portfolio: "${id}", valuationDate: "2026-12-31", basis: { table: "${table}", interestRate: 0 } }) { reserve } }`,
  );
  expect(whatIf.reserve).toBeCloseTo(100 * (1 + 0.5 + 0.25), 9);
});
