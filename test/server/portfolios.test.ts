import { useServer } from '../support/server';
import { BASIS, deleting, POLICY, saving, things } from '../support/things';

const server = useServer();
const { save, read, remove, inventory } = things(server);

const HEADER = 'number,product,issue_age,sum_assured,duration';
const send = (lines, query = '') => server.upload(`/imports/portfolios${query}`, lines.join('\n'));
const imported = async (lines, query?) => {
  const { status, body } = await send(lines, query);
  expect({ status, errors: body.errors }).toEqual({ status: 201 });
  return body;
};
const policies = async (id, args, fields = 'number') =>
  (
    await read(
      'portfolio',
      id,
      `policies(${args}) { totalCount nodes { ${fields} } pageInfo { hasNextPage endCursor } }`,
    )
  ).policies;
const whatIf = async (scenario, fields) =>
  (await server.query(`query ($scenario: ScenarioInput!) { whatIf(scenario: $scenario) { ${fields} } }`, { scenario }))
    .whatIf;

describe('importing by the route', () => {
  test('keeps every column', async () => {
    const body = await imported(
      [
        'number,product,term,premium_term,issue_age,issue_date,sum_assured,premium,risk_class,count',
        '007,ENDOWMENT,20,10,40,2020-02-29,100000.5,5000.25,Smoker,3',
        ',WHOLE_LIFE,,,55,2001-12-31,2500,,,',
      ],
      '?name=Year%20end',
    );
    expect(body).toMatchObject({ id: expect.any(String), name: 'Year end', rowCount: 2, warnings: [] });
    expect(await read('portfolio', body.id, 'rowCount riskClasses')).toEqual({ rowCount: 2, riskClasses: ['Smoker'] });
    const fields =
      'number product { kind term premiumTerm } issueAge issueDate duration sumAssured premium riskClass count';
    expect((await policies(body.id, 'first: 5', fields)).nodes).toMatchObject([
      {
        ...{ number: '007', product: { kind: 'ENDOWMENT', term: 20, premiumTerm: 10 }, issueAge: 40, duration: null },
        ...{ issueDate: '2020-02-29', sumAssured: 100_000.5, premium: 5000.25, riskClass: 'Smoker', count: 3 },
      },
      { number: null, product: { kind: 'WHOLE_LIFE', term: null }, premium: null, riskClass: null, count: 1 },
    ]);
  });

  test('gives a book that values to the published figure, also after a restart', async () => {
    const { id } = await imported([`${HEADER},count`, 'A,WHOLE_LIFE,40,1,25,1', 'B,ANNUITY,60,1,5,2']);
    const expectPublished = async () => {
      const { groups } = await whatIf({ portfolio: id, basis: BASIS }, 'groups(by: PRODUCT) { key reserve }');
      // ä at 40 and 65 in Dickson, Hardy and Waters, Appendix D.
      expect(groups).toEqual([
        { key: 'ANNUITY', reserve: expect.closeTo(2 * 13.5498, 3) },
        { key: 'WHOLE_LIFE', reserve: expect.closeTo(1 - 13.5498 / 18.4578, 5) },
      ]);
    };
    await expectPublished();
    await server.restart();
    await expectPublished();
  });

  test('copies a stored product, so that a later change to it moves nothing', async () => {
    const product = await save('product', { name: 'Saver', product: { kind: 'ENDOWMENT', term: 10 } });
    const { id } = await imported([HEADER, 'A,Saver,40,1000,10']);
    await save('product', { id: product, name: 'Saver', product: { kind: 'TERM', term: 10 } });
    const { groups } = await whatIf({ portfolio: id, basis: BASIS }, 'groups(by: PRODUCT) { key reserve }');
    expect(groups).toEqual([{ key: 'Saver', reserve: 1000 }]);
  });

  test('keeps rows with a repeated number, and warns', async () => {
    const { id, warnings } = await imported([
      HEADER,
      'A,WHOLE_LIFE,40,1,1',
      'B,WHOLE_LIFE,41,1,1',
      'A,WHOLE_LIFE,42,1,1',
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^1 row repeats an earlier policy number, such as A\./)]);
    expect((await read('portfolio', id, 'warnings')).warnings).toEqual(warnings);
    expect((await policies(id, 'number: "A"', 'issueAge')).nodes).toEqual([{ issueAge: 40 }, { issueAge: 42 }]);
  });

  test('asks for the order of an ambiguous date, and takes it as a parameter', async () => {
    const lines = ['product,issue_age,sum_assured,issue_date', 'WHOLE_LIFE,40,1000,03/04/2020'];
    expect((await send(lines)).body.errors[0].message).toMatch(/dateOrder/);
    const { id } = await imported(lines, '?dateOrder=mdy');
    expect((await policies(id, 'first: 1', 'issueDate')).nodes).toEqual([{ issueDate: '2020-03-04' }]);
  });
});

const LONG = [HEADER, ...Array.from({ length: 65_540 }, (_, k) => `Pó${k},WHOLE_LIFE,${20 + (k % 50)},${k},${k % 7}`)];

describe('all or nothing', () => {
  test.each([
    ['a bad last row, past the first chunk', [...LONG, 'X,WHOLE_LIFE,forty,1000,1'], '', /65,?542.*forty/s],
    ['a term insurance without a term', [HEADER, 'A,WHOLE_LIFE,40,1,1', 'B,TERM,40,1,1'], '', /3.*term/s],
    ['a header alone', [HEADER], '', /polic|rows/],
    ['a misspelt parameter', LONG.slice(0, 2), '?dateorder=dmy', /no parameter "dateorder"/],
  ])('%s stores nothing', async (_, lines, query, message) => {
    const before = await inventory();
    expect(await send(lines, query)).toMatchObject({
      status: 400,
      body: { errors: [{ message: expect.stringMatching(message), extensions: { code: 'BAD_USER_INPUT' } }] },
    });
    expect(await inventory()).toEqual(before);
  });

  test('a bad policy in a mutation is named, and stores nothing', async () => {
    const before = await inventory();
    const failure = await server.failure(...saving('portfolio', { policies: [POLICY, { ...POLICY, duration: null }] }));
    expect(failure.message).toMatch(/policies\[1\].*duration or an issueDate/);
    expect(await inventory()).toEqual(before);
  });
});

describe('a stored portfolio of two chunks', () => {
  let id;
  beforeAll(async () => {
    ({ id } = await imported(LONG));
    await server.restart();
  });

  test('is paged in the order of the file, each row once', async () => {
    const rows = [];
    for (let after = '', more = true; more;) {
      const { nodes, totalCount, pageInfo } = await policies(id, `first: 10000 ${after}`);
      expect(totalCount).toBe(65_540);
      rows.push(...nodes);
      [after, more] = [`after: "${pageInfo.endCursor}"`, pageInfo.hasNextPage];
    }
    expect(rows).toHaveLength(65_540);
    expect(rows.findIndex(({ number }, k) => number !== `Pó${k}`)).toBe(-1);
  });

  test.each([0, 6, 65_535, 65_536, 65_539])('finds row %d by its whole number', async (k) => {
    expect(await policies(id, `number: "Pó${k}"`, 'issueAge sumAssured duration')).toMatchObject({
      totalCount: 1,
      nodes: [{ issueAge: 20 + (k % 50), sumAssured: k, duration: k % 7 }],
    });
  });

  test.each(['Pó', 'pó1', '1Pó2', ''])('has no policy numbered "%s"', async (number) => {
    expect(await policies(id, `number: "${number}"`)).toMatchObject({ totalCount: 0, nodes: [] });
  });

  test('counts every row in a valuation', async () => {
    expect(await whatIf({ portfolio: id, basis: BASIS }, 'policyCount sumAssured')).toEqual({
      policyCount: 65_540,
      sumAssured: (65_539 * 65_540) / 2,
    });
  });
});

test('each valuation date of one portfolio has its own result', async () => {
  const policy = { product: { kind: 'ENDOWMENT', term: 10 }, issueAge: 40, sumAssured: 1000, issueDate: '2016-06-30' };
  const portfolio = await save('portfolio', { policies: [policy] });
  const on = (valuationDate) => whatIf({ portfolio, basis: BASIS, valuationDate }, 'policyCount reserve warnings');
  expect(await on('2016-06-30')).toEqual({ policyCount: 1, reserve: 0, warnings: [] });
  expect(await on('2026-06-30')).toEqual({ policyCount: 1, reserve: 1000, warnings: [] });
  expect(await on('2026-07-01')).toEqual({ policyCount: 0, reserve: 0, warnings: [expect.stringMatching(/ended/)] });
});

test('a portfolio cannot be deleted while a scenario uses it', async () => {
  const portfolio = await save('portfolio');
  const scenario = await save('scenario', { scenario: { portfolio, basis: BASIS } });
  expect((await server.failure(...deleting('portfolio', portfolio))).code).toBe('CONFLICT');
  await remove('scenario', scenario);
  await remove('portfolio', portfolio);
  expect(await read('portfolio', portfolio)).toBeNull();
});
