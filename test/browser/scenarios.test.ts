import { useServer } from '../support/server';
import { things } from '../support/things';
import { expectText, figure, signed, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);

const HEADING = 'number,product,issue_age,term,issue_date,sum_assured';
const BOOK = `${HEADING}\nA-1,TERM,35,20,03/04/2019,250.000\nA-2,WHOLE_LIFE,52,,01/09/2011,80.000\n`;
const MARKUP = '<img src=x onerror=alert(1)> 5%10 & <b>bold</b>';

async function reserveOf(scenario: object): Promise<number> {
  const text = 'query ($scenario: ScenarioInput!) { whatIf(scenario: $scenario) { reserve } }';
  return (await server.query(text, { scenario })).whatIf.reserve;
}

const expectReserve = async (scenario: object) =>
  expectText(visitor.stat('Reserve'), figure(await reserveOf(scenario)));

test('an uploaded book is valued, stressed and compared', async () => {
  visitor.expectRefusals(400);
  await visitor.open('/upload');
  await visitor.drop('In force.csv', BOOK);
  await visitor.press('Day first');
  await visitor.press('1.234,56');
  await visitor.press('Store');
  await visitor.press('Value it in a scenario');

  await visitor.fill({ Name: MARKUP, 'Valuation date': '2025-12-31', 'Interest rate': '4.1' });
  const policies = [
    { product: { kind: 'TERM', term: 20 }, issueAge: 35, issueDate: '2019-04-03', sumAssured: 250_000 },
    { product: { kind: 'WHOLE_LIFE' }, issueAge: 52, issueDate: '2011-09-01', sumAssured: 80_000 },
  ];
  const base = { policies, valuationDate: '2025-12-31', basis: { table: 'sult', interestRate: 0.041 } };
  await expectReserve(base);
  await visitor.press('Save scenario');
  const id = await visitor.savedId('scenarios');
  await expectText(visitor.title, MARKUP);
  await expectReserve(base);
  expect(await visitor.download('Policies as CSV')).toHaveLength(3);

  await visitor.press('Stress');
  await visitor.fill({ Name: 'Stressed', 'Interest rate': '3', 'Mortality level': '125' });
  await visitor.press('Save and compare');
  const before = await reserveOf(base);
  const after = await reserveOf({ from: id, basis: { interestRate: 0.03, rating: { rateMultiplier: 1.25 } } });
  expect((await visitor.rows('Totals')).map((row) => row.slice(0, 3))).toEqual([
    [MARKUP, figure(before), '–'],
    ['Stressed', figure(after), signed(after - before)],
  ]);
  expect(await visitor.rows('Inputs that differ')).toEqual([
    ['Mortality', 'Mortality level', '100%', '125%'],
    ['Interest', 'Interest rate', '4.1%', '3%'],
  ]);

  const ids = new URL(visitor.page.url()).searchParams.getAll('scenario');
  const { compare } = await server.query(
    'query ($ids: [ScenarioRefInput!]!) { compare(scenarios: $ids) { differences { attribution { amount } } } }',
    { ids: ids.map((each) => ({ id: each })) },
  );
  const amounts = compare.differences[0].attribution.map(({ amount }) => amount);
  expect((await visitor.rows('Attribution')).map((row) => row[1])).toEqual(amounts.map(signed));
  await expectText(visitor.card('Attribution').locator('[aria-label=text] text').last(), signed(after - before));
  const [, ...lines] = await visitor.download('Download Attribution as CSV');
  expect(lines.map((line) => Number(line.split(',')[1]))).toEqual(amounts);
  expect(await visitor.page.locator('main img, main b').count()).toBe(0);
});

test("a file's faults are shown by line and column, and a file sent by mistake is deleted", async () => {
  visitor.expectRefusals(400);
  await visitor.open('/upload');
  await visitor.choose('bad.csv', `${HEADING}\nA-1,TERM,35,20,2019-04-03,1000\nA-2,TERM,old,20,2019-04-03,1000\n`);
  expect(await visitor.rows('Faults')).toEqual([['3', 'issue_age', 'old', expect.stringContaining('whole number')]]);

  await visitor.choose('Mistake.csv', `${HEADING}\nA-1,TERM,35,20,2019-04-03,1000\n`);
  await visitor.press('Store');
  await expectText(visitor.page.getByRole('status').locator('p'), 'Stored “Mistake”: 1 row.');
  visitor.page.once('dialog', (dialog) => dialog.accept());
  await visitor.press('Delete Mistake');
  await visitor.control('Delete Mistake').waitFor({ state: 'detached' });
  expect((await things(server).list('portfolio', { search: 'Mistake' })).totalCount).toBe(0);
});

describe('a form that starts from a scenario with every kind of assumption', () => {
  const basis = {
    table: 'sult',
    classTables: [{ riskClass: 'Smoker', table: 'us-2014-male' }],
    yieldCurve: { terms: [1, 10], spotRates: [0.03, 0.041] },
    rating: { rateMultiplier: 1.1, extraForce: 0.001 },
    improvement: { rate: 0.01, baseYear: 2014 },
    lapseRates: [0.1, 0.05],
    expenses: { renewal: { perPolicy: 30, ofPremium: 0.04 }, frequency: 'QUARTERLY' },
  };
  const policy = { product: { kind: 'WHOLE_LIFE' }, issueAge: 40, sumAssured: 5e6, issueDate: '2015-06-01' };
  const policies = ['smoker', 'other'].map((riskClass) => ({ ...policy, riskClass }));
  const save = () =>
    things(server).save('scenario', { scenario: { policies, basis, method: 'GROSS', valuationDate: '2026-12-31' } });

  test('values what it shows, as each is changed or cleared', async () => {
    await server.upload('/imports/curves?name=Swap', 'term,rate\n1,2%\n20,2.5%\n');
    const from = await save();
    await visitor.open(`/scenarios/new?from=${from}`);
    await expectReserve({ from });
    expect(await visitor.field('Spot rates').inputValue()).toBe('3, 4.1');
    expect(await visitor.field('Addition to μ').inputValue()).toBe('0.001');

    // The year of improvement follows the date, so the form must not show the old one.
    await visitor.fill({ 'Valuation date': '2030-12-31' });
    expect(await visitor.field('Present year').inputValue()).toBe('');
    let expected = {};
    const steps: [Record<string, string>, object][] = [
      [{ 'Present year': '2026' }, { improvement: { year: 2026 } }],
      [{ Table: 'US population 2014, female' }, { table: 'us-2014-female', classTables: basis.classTables }],
      [{ 'Table for Smoker': 'The table above' }, { classTables: null }],
      [{ 'Interest from': 'Swap' }, { yieldCurve: { terms: [1, 20], spotRates: [0.02, 0.025] } }],
      [
        { 'Interest from': 'A flat rate', 'Interest rate': '4,5' },
        { yieldCurve: null, interestRate: 0.045 },
      ],
      [{ 'Mortality level': '' }, { rating: { rateMultiplier: null } }],
      [{ Improvement: 'None' }, { improvement: null }],
      [{ 'Lapse rates': '' }, { lapseRates: null }],
      [{ 'Renewal, of premium': '' }, { expenses: { renewal: { ofPremium: null } } }],
    ];
    for (const [typed, patch] of steps) {
      await visitor.fill(typed);
      expected = { ...expected, ...patch };
      await expectReserve({ from, valuationDate: '2030-12-31', basis: expected });
    }
    await visitor.page.reload();
    await expectReserve({ from, valuationDate: '2030-12-31', basis: expected });
  });

  test('saves a new version, keeps the old one in view, and deletes both', async () => {
    const id = await save();
    const before = figure(await reserveOf({ from: id }));
    const after = figure(await reserveOf({ from: id, basis: { lapseRates: [0.02] } }));
    await visitor.open(`/scenarios/${id}`);
    await expectText(visitor.stat('Reserve'), before);
    await visitor.press('Edit');
    await visitor.fill({ 'Lapse rates': '2' });
    await visitor.press('Save a new version');
    await visitor.savedId('scenarios');
    await expectText(visitor.stat('Reserve'), after);

    await visitor.press('Against version 1');
    expect(await visitor.rows('Inputs that differ')).toEqual([['Lapses', 'Lapse rates', '10%, 5%', '2%']]);
    await visitor.page.goBack();
    await visitor.press('Version 1');
    await expectText(visitor.stat('Reserve'), before);
    await expectText(visitor.page.locator('p.notice'), /version 1 of 2/);

    visitor.page.once('dialog', (dialog) => dialog.accept());
    await visitor.press('Delete');
    await expectText(visitor.title, 'Scenarios');
    await visitor.page.goBack();
    await expectText(visitor.page.getByRole('heading'), 'There is no such scenario');
  });
});
