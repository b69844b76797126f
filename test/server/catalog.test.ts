import { useServer } from '../support/server';
import { BASIS, deleting, KINDS, POLICY, saving, things } from '../support/things';

const server = useServer();
const { save, read, list, remove } = things(server);
const names = (page) => page.nodes.map(({ name }) => name);

describe.each(Object.keys(KINDS))('a %s', (kind) => {
  test('is stored, found by its id and deleted', async () => {
    const id = await save(kind, { name: 'Short-lived' });
    expect(await read(kind, id, 'id name example')).toEqual({ id, name: 'Short-lived', example: false });
    expect(await remove(kind, id)).toBe(id);
    expect(await read(kind, id)).toBeNull();
    expect((await server.failure(...deleting(kind, id))).code).toBe('NOT_FOUND');
  });

  test('is listed oldest first, by pages that a deletion does not shift', async () => {
    const search = `paged ${kind}`;
    for (const letter of 'cab') await save(kind, { name: `${search} ${letter}` });
    const first = await list(kind, { search, first: 2 });
    expect(names(first)).toEqual([`${search} c`, `${search} a`]);
    expect(first).toMatchObject({ totalCount: 3, pageInfo: { hasNextPage: true } });
    await remove(kind, first.nodes[0].id);
    const second = await list(kind, { search, first: 2, after: first.pageInfo.endCursor });
    expect(names(second)).toEqual([`${search} b`]);
    expect(second.pageInfo.hasNextPage).toBe(false);
  });

  test('is found by part of its name, whatever the case and accents, or by its id', async () => {
    const name = `La Pensión ${kind}`;
    const id = await save(kind, { name });
    expect(names(await list(kind, { search: `PENSION ${kind}` }))).toEqual([name]);
    expect(names(await list(kind, { search: id }))).toEqual([name]);
  });
});

describe('reading back whole', () => {
  test('a select table', async () => {
    const rates = { firstAge: 41, qx: [0.2, 0.3, 1], select: { firstAge: 40, qx: [[0.05], [0.1]] } };
    const id = await save('table', { rates, source: 'Invented' });
    const fields = 'source selectPeriod rates { firstAge qx select { firstAge qx } }';
    expect(await read('table', id, fields)).toEqual({ source: 'Invented', selectPeriod: 1, rates });
  });

  test('a law', async () => {
    const law = { makeham: { a: 0.001, b: 0.00002, c: 1.1 } };
    const id = await save('table', { rates: undefined, law });
    expect(await read('table', id, 'law { makeham { a b c } } lastAge')).toEqual({ law, lastAge: null });
  });

  test('a basis', async () => {
    const inputs = {
      ...{ interestRate: 0.03, select: false, fractionalAges: 'BALDUCCI', lapseRates: [0.1, 0.05] },
      rating: { ageShift: 2, extraForce: 0.001 },
      expenses: { firstYear: { ofPremium: 0.4 }, renewal: { perPolicy: 25 }, perClaim: 80 },
      margins: { profit: 0.02 },
    };
    const classTables = [{ riskClass: 'Female', table: 'us-2014-female' }];
    const id = await save('basis', { basis: { ...inputs, table: 'sssm', classTables } });
    const fields = `table { id } classTables { riskClass table { id } } interestRate select fractionalAges lapseRates
      rating { ageShift extraForce } margins { profit } expenses { firstYear { ofPremium } renewal { perPolicy } perClaim }`;
    expect(await read('basis', id, fields)).toEqual({
      ...inputs,
      table: { id: 'sssm' },
      classTables: [{ riskClass: 'Female', table: { id: 'us-2014-female' } }],
    });
  });

  test('a product', async () => {
    const product = {
      ...{ kind: 'TERM', term: 3, deferral: 1, premiumTerm: 2, premiumFrequency: 'MONTHLY', refundPremiums: true },
      ...{ benefitFrequency: 'QUARTERLY', benefitSchedule: [1, 0.5, 0.25], premiumSchedule: [1, 2] },
    };
    expect(await read('product', await save('product', { product }), Object.keys(product).join())).toEqual(product);
  });

  test('a portfolio, a page of policies at a time', async () => {
    const own = { number: '007', count: 3, premium: 12.34, riskClass: 'Smoker' };
    const policies = [
      { ...POLICY, ...own, duration: 2.5, issueDate: null },
      { ...POLICY, ...own, number: '008', duration: null, issueDate: '2020-02-29' },
    ];
    const id = await save('portfolio', { policies });
    const fields = `nodes { product { kind } issueAge sumAssured duration issueDate ${Object.keys(own)} } pageInfo { endCursor }`;
    const page = async (args) => (await read('portfolio', id, `policies(${args}) { ${fields} }`)).policies;
    const first = await page('first: 1');
    const rest = await page(`after: "${first.pageInfo.endCursor}"`);
    expect([...first.nodes, ...rest.nodes]).toEqual(policies);
    expect((await page('number: "008"')).nodes).toEqual([policies[1]]);
  });

  test('a scenario', async () => {
    const terms = { valuationDate: '2027-06-30', method: 'GROSS', floorAtZero: true, netPremiumBasis: 'PRICING' };
    const pricingBasis = { ...BASIS, interestRate: 0.03 };
    const scenario = { ...terms, portfolio: 'example-portfolio', basis: BASIS, pricingBasis };
    const id = await save('scenario', { notes: 'Two\nlines', scenario });
    const fields = `notes ${Object.keys(terms)} portfolio { id } basis { interestRate } pricingBasis { interestRate }`;
    expect(await read('scenario', id, fields)).toEqual({
      ...{ ...terms, notes: 'Two\nlines', portfolio: { id: 'example-portfolio' } },
      ...{ basis: { interestRate: 0.05 }, pricingBasis: { interestRate: 0.03 } },
    });
  });
});

describe('what is used', () => {
  const refusal = (kind, id) => server.failure(...deleting(kind, id));
  const usedBy = (user) => ({ code: 'CONFLICT', message: expect.stringContaining(user) });

  test('a table is kept until the basis that uses it lets go', async () => {
    const table = await save('table');
    const id = await save('basis', { basis: { ...BASIS, classTables: [{ riskClass: 'a', table }] } });
    expect(await refusal('table', table)).toMatchObject(usedBy(id));
    await save('basis', { id });
    expect(await remove('table', table)).toBe(table);
    expect((await server.failure(...saving('basis', { basis: { ...BASIS, table } }))).code).toBe('NOT_FOUND');
  });

  test('a portfolio and a table are kept for an old version of a scenario', async () => {
    const [table, portfolio] = [await save('table'), await save('portfolio')];
    const id = await save('scenario', { scenario: { portfolio, basis: { ...BASIS, table }, pricingBasis: BASIS } });
    await save('scenario', { id });
    expect(await refusal('table', table)).toMatchObject(usedBy(id));
    expect(await refusal('portfolio', portfolio)).toMatchObject(usedBy(id));
    await remove('scenario', id);
    expect([await remove('table', table), await remove('portfolio', portfolio)]).toEqual([table, portfolio]);
  });

  test('a built-in table is always kept', async () => {
    expect((await refusal('table', 'illustrative')).code).toBe('CONFLICT');
  });
});

test('an id of one kind means nothing to another', async () => {
  expect(await read('basis', 'example-term')).toBeNull();
  expect((await server.failure(...deleting('basis', 'example-term'))).code).toBe('NOT_FOUND');
  expect((await server.failure(...saving('basis', { id: 'example-term' }))).code).toBe('NOT_FOUND');
});
