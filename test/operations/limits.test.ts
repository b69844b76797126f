import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getIntrospectionQuery, getOperationAST, parse, print, separateOperations } from 'graphql';
import { useServer } from '../support/server';
import { things } from '../support/things';
import { BASIS, JSON_BODY, repeat, send } from './support';

const server = useServer();
const OGIVE = 'query ($a: [Float!]!) { ogive(boundaries: $a, deaths: [1]) { survival(time: 1) } }';
const ones = (count) => Array(count).fill(1);
const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));

describe('past a limit, the error names it and its setting', () => {
  const doubling = repeat(25, (k) => `fragment f${k} on Query { ...f${k + 1} ...f${k + 1} }`);
  const names = Object.fromEntries(ones(10_001).map((_, k) => [`k${k}`, 1]));
  test.each([
    ['a large body', 'MAX_BODY_MB', 16, '{ __typename }', { a: 'x'.repeat(2 ** 24) }],
    ['a long text', 'MAX_BODY_MB', 16, `#${'x'.repeat(2 ** 21)}\n{ __typename }`, {}],
    ['deep selections', 'MAX_DEPTH', 30, '{ a '.repeat(50_000), {}],
    ['deep variables', 'MAX_DEPTH', 30, '{ __typename }', { a: nested(31) }],
    ['many fields', 'MAX_FIELDS', 10_000, `{ ${repeat(10_001, (k) => `a${k}`)} }`, {}],
    ['one field repeated', 'MAX_FIELDS', 10_000, `{ ${'__typename '.repeat(1000)} }`, {}],
    ['fragments that double', 'MAX_FIELDS', 10_000, `{ ...f0 } ${doubling}`, {}],
    ['many directives', 'MAX_FIELDS', 10_000, `{ __typename ${'@a '.repeat(6000)} }`, {}],
    ['many lines', 'MAX_FIELDS', 10_000, `${'\n'.repeat(70_000)}{ __typename }`, {}],
    ['an input of many names', 'MAX_FIELDS', 10_000, '{ __typename }', { a: names }],
    ['many aliases', 'MAX_ALIASES', 2000, `{ ${repeat(2001, (k) => `a${k}: __typename`)} }`, {}],
    ['a long list', 'MAX_LIST_ITEMS', 50_000, `{ ogive(boundaries: [${ones(50_001)}]) }`, {}],
    ['a long variable', 'MAX_LIST_ITEMS', 50_000, OGIVE, { a: ones(50_001) }],
    ['a long default', 'MAX_LIST_ITEMS', 50_000, OGIVE.replace(']!', `]! = [${ones(50_001)}]`), {}],
    [
      'pages of pages',
      'MAX_COST',
      2_000_000,
      '{ scenarios(first: 10000) { nodes { history(first: 10000) { nodes { id } } } } }',
      {},
    ],
    [
      'aliases in introspection',
      'MAX_COST',
      2_000_000,
      `{ __schema { types { fields { ${repeat(100, (k) => `a${k}: description`)} } } } }`,
      {},
    ],
    [
      'lists that only running shows to be long',
      'MAX_COST',
      2_000_000,
      `query ($a: [Float!]) { draftProduct(product: { kind: WHOLE_LIFE, benefitSchedule: $a }) {
        ${repeat(150, (k) => `a${k}: benefitSchedule`)} } }`,
      { a: ones(9000) },
    ],
  ])('%s', async (_what, name, limit, text, variables) => {
    const { message, extensions } = await server.failure(text, variables);
    expect(extensions).toEqual({ code: 'LIMIT_EXCEEDED', limit, setting: `GRAUNT_${name}` });
    expect(message).toMatch(new RegExp(`limit of ${limit} .*GRAUNT_${name}`));
  });

  test('a body of too many values is refused before it is parsed', async () => {
    const { status, body } = await server.upload('/graphql', `[${'{},'.repeat(300_000)} unparsable`, JSON_BODY);
    expect([status, body.errors[0].extensions.setting]).toEqual([413, 'GRAUNT_MAX_LIST_ITEMS']);
  });

  test('by GET too', async () => {
    const search = new URLSearchParams({ query: '{ __typename }', variables: JSON.stringify({ a: nested(1000) }) });
    const { status, text } = await send(`${server.url}/graphql?${search}`, 'GET', JSON_BODY);
    expect([status, text]).toEqual([413, expect.stringContaining('GRAUNT_MAX_DEPTH')]);
  });
});

describe('bad input gets a short answer', () => {
  test.each([
    ['a long name', `{ ${'a'.repeat(2000)} }`, {}],
    ['repeated arguments', `{ table(${'id: 1 '.repeat(200)}) { id } }`, {}],
    ['a long enum', 'query ($f: Frequency!) { interest(rate: 0.1, frequency: $f) { force } }', { f: 'x'.repeat(2e5) }],
    ['a list of wrong values', OGIVE, { a: Array(40_000).fill('x') }],
    ['a long wrong value', OGIVE, { a: ['x'.repeat(90_000)] }],
  ])('%s', async (_what, text, variables) => {
    const answer = await server.answer(text, variables);
    expect(answer.errors).toMatchObject([{ extensions: { code: 'BAD_USER_INPUT' } }]);
    expect(JSON.stringify(answer).length).toBeLessThan(11_000);
  });

  test('a query stops once it has failed a thousand times', async () => {
    const fields = repeat(40, (k) => `a${k}: force(after: -1)`);
    const { errors } = await server.answer(
      `{ assume(basis: ${BASIS}) { lives(fromAge: 20, toAge: 120) { ${fields} } } }`,
    );
    expect(errors).toHaveLength(100);
    expect(errors.at(-1).message).toMatch('limit of 1000 errors');
  });

  test('a null argument does not hide the cost of the rest', async () => {
    const text = 'query ($id: ID = "sult") { table(id: $id) { id } bases { totalCount } }';
    expect(await server.answer(text, { id: null })).toEqual({ errors: [expect.anything()] });
  });
});

describe('real use passes at the defaults', () => {
  test.each(['ANNUAL', 'MONTHLY'])('a 100 × 40 rate card, %s', async (frequency) => {
    const { draftProduct } = await server.query(`{
      draftProduct(product: { kind: TERM, term: 1, premiumFrequency: ${frequency}, benefitFrequency: ${frequency} }) {
        rateCard(
          basis: { law: { gompertz: { b: 0.00003, c: 1.07 } }, interestRate: 0.05 }
          issueAges: [${repeat(100, (k) => k)}], terms: [${repeat(40, (k) => k + 1)}]
        ) { issueAges terms netPremiums grossPremiums netSinglePremiums warnings }
      }
    }`);
    expect(draftProduct.rateCard.grossPremiums).toHaveLength(4000);
  });

  test('a 20-way comparison with attribution, groups and projections', async () => {
    const scenarios: object[] = [];
    for (let k = 0; k < 20; k++) {
      const basis = { interestRate: 0.03 + k / 1000, rating: { rateMultiplier: 1 + k / 100 } };
      scenarios.push({
        id: await things(server).save('scenario', { name: `Way ${k}`, scenario: { from: 'example-base', basis } }),
      });
    }
    const { compare } = await server.query(
      `query ($scenarios: [ScenarioRefInput!]!) { compare(scenarios: $scenarios) { differences {
        attribution { driver amount } groups(by: ISSUE_AGE) { key baselineReserve reserve reserveChange }
        scenario { result { projection { year policyCount premiums benefits expenses reserve } } }
      } } }`,
      { scenarios },
    );
    expect(compare.differences).toHaveLength(19);
  });

  test('introspection', async () => {
    const { __schema } = await server.query(getIntrospectionQuery({ inputValueDeprecation: true }));
    expect(__schema.queryType.name).toBe('Query');
  });

  test('a long file in a String variable', async () => {
    const content = `age,qx,note\n40,0.1,${'x'.repeat(200_000)}\n41,1,\n`;
    const text = 'mutation ($content: String!) { importTable(name: "Long", content: $content) { firstAge } }';
    expect(await server.query(text, { content })).toEqual({ importTable: { firstAge: 40 } });
  });

  test("the dashboard's operations", async () => {
    const folder = join(__dirname, '../../web/dashboard');
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.graphql'),
    );
    const all = parse(files.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n'));
    const basis = { from: 'example-basis' };
    const byType = {
      ...{ String: 'Mine', Int: 1, Float: 0.05, Boolean: true, Grouping: 'ISSUE_AGE', FittedLaw: 'GOMPERTZ' },
      ...{ BasisInput: basis, ScenarioInput: { from: 'example-base' }, GraduationInput: {} },
      PolicyInput: { product: { kind: 'WHOLE_LIFE', premiumFrequency: 'WEEKLY' }, issueAge: 20, sumAssured: 1000 },
      VariationsInput: { grid: { interestShifts: [0] } },
      ...{ Period: 'MONTH', TimeScale: 'AGE', Weight: 'COUNT', RulesInput: {}, ProductInput: { kind: 'WHOLE_LIFE' } },
      ...{ ScenarioRefInput: { id: 'example-base' }, '[FilterInput]': [], '[String]': ['product'] },
      '[ScenarioRefInput]': Array(20).fill({ id: 'example-base' }),
    };
    const codes = new Set();
    const operations = Object.values(separateOperations(all));
    for (const document of operations) {
      const { variableDefinitions = [] } = getOperationAST(document) ?? {};
      const required = variableDefinitions.filter(({ type }) => type.kind === 'NonNullType');
      const withId = (id) =>
        Object.fromEntries(
          required.map(({ variable: { name }, type }) => [
            name.value,
            name.value === 'table' ? 'sult' : (byType[print(type).replaceAll('!', '')] ?? id),
          ]),
        );
      // An id of another kind finds nothing, and an example cannot be deleted.
      for (const id of ['sult', 'example-base', 'example-study']) {
        const { data, errors = [] } = await server.answer(print(document), withId(id));
        expect([data, errors]).not.toEqual([undefined, expect.anything()]);
        for (const { extensions } of errors) codes.add(extensions.code);
      }
    }
    expect(operations.length).toBeGreaterThan(15);
    expect(codes).not.toContain('LIMIT_EXCEEDED');
  });
});
