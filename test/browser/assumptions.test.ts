import { useServer } from '../support/server';
import { things } from '../support/things';
import { expectText, figure, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);
const { save, read } = things(server);

const RATES = '{ perPolicy ofPremium ofSumAssured }';
const PART = `table { id } classTables { riskClass table { id } } law { makeham { a b c } gompertz { b c } }
  rates { firstAge qx select { firstAge qx } } interestRate yieldCurve { terms spotRates } fractionalAges select
  rating { rateMultiplier ageShift } improvement { baseYear year rate } lapseRates lapseTiming margins { profit }
  expenses { firstYear ${RATES} renewal ${RATES} perClaim frequency acquisition commission inflation }`;
const BASIS = `${PART} warnings stress { lapseLevel } segments { name replace where { factor levels } basis { ${PART} cleared } }`;
const PRODUCT = `kind term deferral premiumTerm premiumFrequency benefitFrequency annuityTiming guarantee survivorShare
  benefitGrowth benefitSchedule premiumSchedule refundPremiums surrenderShare surrenderSchedule`;
const SCENARIO = `name notes method valuationDate floorAtZero netPremiumBasis capNetPremium paymentsDueSettled
  includeFutureIssues portfolio { id } basis { ${BASIS} } pricingBasis { ${BASIS} } result { reserve warnings }`;

const where = (...levels: string[]) => [{ factor: 'channel', levels }];
const idOf = async (kind: string, name: string) =>
  (await server.query(`{ list: ${kind}(search: "${name}") { nodes { id } } }`)).list.nodes[0].id;
const segment = (position: number) => visitor.page.getByRole('group', { name: `Segment ${position}`, exact: true });
const expectStored = () => expectText(visitor.card('Summary').locator('header [role=status]'), 'As stored.');

async function saveForm(label: string) {
  const isSave = (response) => response.request().postData()?.includes('mutation Save');
  await Promise.all([visitor.page.waitForResponse(isSave), visitor.press(label)]);
}

let rich;
beforeAll(async () => {
  // Rates this high draw a warning that names the file, and travels with each copy.
  await server.upload('/imports/curves?name=Doubted', 'term,rate\n1,0.45\n20,0.6\n');
  rich = {
    law: { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 } },
    classTables: [{ riskClass: 'F', table: 'us-2014-female' }],
    interestRate: 0.1 / 3,
    fractionalAges: 'CONSTANT_FORCE',
    select: false,
    rating: { rateMultiplier: 1.1 },
    improvement: { rate: 0.01, baseYear: 2014, year: 2026 },
    lapseRates: [0.1, 0.05],
    lapseTiming: 'MONTHLY',
    expenses: { renewal: { perPolicy: 30 }, acquisition: 200, commission: [0.4, 0.02], inflation: 0.02 },
    stress: { lapseLevel: 1.5 },
    segments: [
      {
        name: 'Web',
        where: where('Web', 'a; b', ''),
        basis: { improvement: null, expenses: { commission: null }, lapseRates: [1 / 7] },
      },
      { where: where('Bank'), basis: { yieldCurveFrom: await idOf('curveSets', 'Doubted') } },
      {
        where: where('Old'),
        replace: true,
        basis: { rates: { firstAge: 40, qx: [0.1, 1 / 3, 1] }, interestRate: 0.02 },
      },
    ],
  };
});

test('a basis loses nothing when it is saved untouched, or with one segment changed', async () => {
  const id = await save('basis', { basis: rich });
  const before = await read('basis', id, BASIS);
  const policy =
    '{ product: { kind: TERM, term: 5 }, issueAge: 40, sumAssured: 1, factors: [{ name: "channel", level: "Bank" }] }';
  const expectDoubts = async () => {
    const { value } = await read('basis', id, `value(policy: ${policy}) { warnings }`);
    expect(value.warnings).toContainEqual(expect.stringContaining('Doubted'));
  };
  await expectDoubts();
  await visitor.open(`/assumptions/bases/${id}`);
  await expectText(
    visitor.card('Summary').locator('tbody'),
    /Web, where channel is Web or a; b or blank.*without commission/,
  );
  await saveForm('Save basis');
  expect(await read('basis', id, BASIS)).toEqual(before);

  await visitor.page.reload();
  await segment(1).getByLabel("Segment's name").fill('Direct');
  await visitor.fill({ 'Table for F': 'US population 2014, male' });
  await saveForm('Save basis');
  await expectStored();
  before.segments[0].name = 'Direct';
  before.classTables[0].table.id = 'us-2014-male';
  expect(await read('basis', id, BASIS)).toEqual(before);
  await expectDoubts();
});

test('a basis with a segment is made, values a book, and is deleted', async () => {
  await visitor.open('/assumptions');
  await visitor.press('New basis');
  await visitor.fill({
    Name: 'Mine',
    'Interest rate': '4',
    Commission: '30, 2',
    'Lapse rates': '5',
    'Lapse timing': 'Monthly',
  });
  await visitor.page.locator('summary', { hasText: 'Segments' }).click();
  await visitor.press('Add a segment');
  await visitor.fill({ Factor: 'issueYear', 'Is one of': '2018; 2019', 'Take away': 'Commission' });
  await saveForm('Save basis');
  await expectStored();
  const id = await idOf('bases', 'Mine');
  const basis = {
    table: 'sult',
    interestRate: 0.04,
    lapseRates: [0.05],
    lapseTiming: 'MONTHLY',
    expenses: { commission: [0.3, 0.02] },
    segments: [
      { where: [{ factor: 'issueYear', levels: ['2018', '2019'] }], basis: { expenses: { commission: null } } },
    ],
  };
  expect(await read('basis', id, BASIS)).toEqual(await read('basis', await save('basis', { basis }), BASIS));

  const portfolio = 'example-closing-book';
  await visitor.open(`/scenarios/new?basis=${id}&portfolio=${portfolio}&valuationDate=2026-12-31`);
  const pricing = await read('basis', 'example-company-basis');
  await visitor.fill({
    Name: 'On mine',
    'Reserve method': 'Gross',
    'Net premiums': 'As priced',
    'Priced on': pricing.name,
  });
  await visitor.field('Count negative reserves as 0').check();
  const scenario = {
    portfolio,
    basis,
    valuationDate: '2026-12-31',
    method: 'GROSS',
    netPremiumBasis: 'PRICING',
    floorAtZero: true,
    pricingBasis: { from: 'example-company-basis' },
  };
  const expected = await read('scenario', await save('scenario', { name: 'On mine', scenario }), SCENARIO);
  await expectText(visitor.stat('Reserve'), figure(expected.result.reserve));
  await visitor.press('Save scenario');
  expect(await read('scenario', await visitor.savedId('scenarios'), SCENARIO)).toEqual(expected);

  await visitor.open(`/assumptions/bases/${id}`);
  visitor.page.once('dialog', (dialog) => dialog.accept());
  await visitor.press('Delete');
  await expectText(visitor.title, 'Assumptions');
  expect(await read('basis', id)).toBeNull();
});

test('a product keeps what is not touched, and is not saved over a later edit', async () => {
  const product = {
    kind: 'ANNUITY',
    deferral: 5,
    guarantee: 10,
    survivorShare: 2 / 3,
    benefitFrequency: 'MONTHLY',
    annuityTiming: 'IMMEDIATE',
    benefitSchedule: [1, 1.5],
    benefitGrowth: 0.02,
  };
  const id = await save('product', { product });
  const before = await read('product', id, PRODUCT);
  await visitor.open(`/assumptions/products/${id}`);
  await saveForm('Save product');
  expect(await read('product', id, PRODUCT)).toEqual(before);
  await visitor.page.reload();
  await visitor.fill({ Guarantee: '', 'Yearly growth': '3' });
  await saveForm('Save product');
  await expectStored();
  expect(await read('product', id, PRODUCT)).toEqual({ ...before, guarantee: null, benefitGrowth: 0.03 });

  await visitor.fill({ Deferral: '7' });
  await save('product', { id, product });
  await visitor.press('Save product');
  await expectText(visitor.alert, /Someone has changed this/);
  expect(await read('product', id, PRODUCT)).toEqual(before);
});

test('a scenario saved untouched is the same, and is not saved over a later version', async () => {
  visitor.expectRefusals(409);
  const policy = { product: { kind: 'WHOLE_LIFE' }, issueAge: 40, sumAssured: 1e5, issueDate: '2015-06-01' };
  const scenario = {
    policies: ['Web', 'Bank'].map((level) => ({ ...policy, factors: [{ name: 'channel', level }] })),
    basis: rich,
    pricingBasis: { ...rich, interestRate: 0.06, stress: null },
    valuationDate: '2026-12-31',
    netPremiumBasis: 'PRICING',
    capNetPremium: true,
    paymentsDueSettled: true,
    includeFutureIssues: true,
  };
  const id = await save('scenario', { notes: 'Two\nlines', scenario });
  const before = await read('scenario', id, SCENARIO);
  await visitor.open(`/scenarios/${id}/edit`);
  await saveForm('Save a new version');
  expect(await read('scenario', id, SCENARIO)).toEqual(before);

  for (const [path, button, problem, notes] of [
    [`/scenarios/${id}/edit`, 'Save a new version', /version/, 'Theirs'],
    [`/scenarios/new?from=${id}`, 'Save and compare', /version/, 'Theirs again'],
  ] as const) {
    await visitor.open(path);
    await visitor.fill({ Notes: 'Mine' });
    await save('scenario', { id, notes, scenario: { from: id } });
    await visitor.press(button);
    await expectText(visitor.alert, problem);
    expect(await read('scenario', id, 'notes')).toEqual({ notes });
  }
});

test('a policy is priced in the segment that its factor puts it in', async () => {
  const from = 'example-company-basis';
  const policy = { product: { kind: 'ENDOWMENT', term: 20 }, issueAge: 40, sumAssured: 1e5, riskClass: 'F' };
  await visitor.open(`/price?basis=${from}&riskClass=F`);
  for (const level of ['broker', '']) {
    await visitor.fill({ "The policy's channel": level });
    const { assume } = await server.query(
      'query ($from: ID, $policy: PolicyInput!) { assume(basis: { from: $from }) { value(policy: $policy) { grossPremium } } }',
      { from, policy: { ...policy, factors: [{ name: 'channel', level }] } },
    );
    await expectText(visitor.stat('Gross premium'), figure(assume.value.grossPremium, 2));
  }
});

test('typed policies are valued', async () => {
  const from = await save('product', { name: 'Typed life' });
  await visitor.open('/scenarios/new');
  await visitor.fill({ Book: 'A few policies, typed here', Product: 'Typed life', 'Age at issue': '40' });
  await visitor.fill({ 'Sum, or yearly amount': '100000', 'Or years in force': '10' });
  const policies = [{ product: { from }, issueAge: 40, sumAssured: 1e5, duration: 10 }];
  const id = await save('scenario', { scenario: { policies, basis: { table: 'sult', interestRate: 0.05 } } });
  await expectText(visitor.stat('Reserve'), figure((await read('scenario', id, 'result { reserve }')).result.reserve));
});

test('a curve and a scale are drawn, with their figures', async () => {
  await server.upload('/imports/curves?name=Swap', 'term,rate\n1,2%\n20,2.5%\n');
  await server.upload('/imports/scales?name=Falls', 'age,2020,2021\n60,1%,1.5%\n61,2%,2.5%\n');
  await visitor.open('/assumptions');
  await visitor.press('Swap');
  expect(await visitor.rows('Spot rates')).toEqual([
    ['1', '2.000%'],
    ['20', '2.500%'],
  ]);
  await visitor.page.goBack();
  await visitor.press('Falls');
  expect(await visitor.rows('Improvement by age')).toEqual([
    ['60', '1.000%', '1.500%'],
    ['61', '2.000%', '2.500%'],
  ]);
  await visitor.card('Improvement by age').locator('[aria-label=line] path').nth(1).waitFor();
});

// Last, since the server needs a token once it has one.
test('a viewer is offered nothing that stores or deletes', async () => {
  visitor.expectRefusals(401);
  const product = await save('product');
  const token = await server.services.tokens.create({ name: 'Viewer', role: 'viewer' });
  await visitor.context.addInitScript((value) => localStorage.setItem('graunt-token', value), token);
  const forms = [
    '/assumptions/bases/example-company-basis',
    `/assumptions/products/${product}`,
    '/scenarios/new',
    '/runs/new',
  ];
  for (const path of forms) {
    await visitor.open(path);
    await visitor.page.getByText(/As a viewer|Only an editor/).waitFor();
    expect(await visitor.page.getByRole('button', { name: /^(Save|Delete|Start)/ }).count()).toBe(0);
  }
});
