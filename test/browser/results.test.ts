import { readFile } from 'node:fs/promises';
import { useServer } from '../support/server';
import { expectText, figure, signed, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);

const PATH = '/scenarios/example-closing';
const resultOf = async (fields: string) =>
  (await server.query(`{ scenario(id: "example-closing") { valuationDate result { ${fields} } } }`)).scenario.result;

/** The parameters of the pack that the page's button saves. */
async function savePack() {
  const [file] = await Promise.all([visitor.page.waitForEvent('download'), visitor.press('Valuation pack')]);
  expect((await readFile(await file.path())).subarray(0, 2).toString()).toBe('PK');
  return new URL(visitor.requests.findLast((url) => url.includes('pack.xlsx')) ?? '').searchParams;
}

test('cash flows are dated, and a row of the breakdown narrows the page and its pack', async () => {
  const flows = 'cashFlows(period: MONTH, periods: 2) { premiums }';
  const whole = await resultOf(
    `sumAssured annuityAmount reserve breakdown(by: ["channel"]) { levels result { reserve ${flows} } }`,
  );
  await visitor.open(PATH);
  expect(whole.annuityAmount).toBeGreaterThan(0);
  await expectText(visitor.stat('Sum assured'), figure(whole.sumAssured - whole.annuityAmount));
  await expectText(visitor.stat('Annuities a year'), figure(whole.annuityAmount));

  await visitor.fill({ 'Break down by': 'channel' });
  const [{ levels, result: part }] = whole.breakdown;
  await expectText(visitor.card('Breakdown').locator('td').first(), levels[0]);
  await visitor.press(levels[0]);
  await expectText(visitor.stat('Reserve'), figure(part.reserve));
  await visitor.press('Month');
  const [, ...lines] = await visitor.download('Download Cash flows as CSV');
  expect(lines).toHaveLength(36);
  expect(lines.slice(0, 2).map((line) => line.split(',').slice(0, 2))).toEqual([
    [expect.stringMatching(/-01-31$/), String(part.cashFlows.premiums[0])],
    [expect.stringMatching(/-02-28$/), String(part.cashFlows.premiums[1])],
  ]);
  expect(Object.fromEntries(await savePack())).toEqual({
    version: '1',
    only: `channel:${levels[0]}`,
    by: 'channel',
    period: 'MONTH',
  });

  await visitor.press(`Remove channel: ${levels[0]}`);
  await expectText(visitor.stat('Reserve'), figure(whole.reserve));
});

test('capital, rules and a policy are worked out on request', async () => {
  const { capital, shocked, policy } = await resultOf(`
    capital { total riskMargin }
    shocked: capital(shocks: { longevity: 0.3 }) { riskMargin(costOfCapital: 0.04) }
    policy(row: 3) { reserve policy { number } }`);
  await visitor.open(PATH);
  await visitor.press('Work out the capital');
  expect((await visitor.rows('Capital')).at(-1)).toEqual(['Total', figure(capital.total)]);
  await expectText(visitor.stat('Risk margin'), figure(capital.riskMargin));
  await visitor.fill({ 'Mortality down': '30', 'Cost of capital': '4' });
  await expectText(visitor.stat('Risk margin'), figure(shocked.riskMargin));
  expect((await savePack()).getAll('shock')).toContain('longevity:0.3');

  await visitor.fill({ 'Required method': 'Gross', 'Highest interest rate': '0.1' });
  await expectText(visitor.card('Reserve rules').locator('td:nth-child(2)'), 'Passed\nFailed');

  await visitor.fill({ 'Policy number': policy.policy.number });
  await visitor.press('Trace');
  await expectText(visitor.stat('Its reserve'), figure(policy.reserve, 2));
  await expectText(visitor.stat('Sum of present values'), figure(policy.reserve, 2));
  await visitor.fill({ 'Policy number': 'none such' });
  await visitor.press('Trace');
  await expectText(visitor.card('One policy').getByRole('status'), 'The book has no such policy.');
});

test('the movement opens on the two year ends, for the book or a part of it', async () => {
  const between = 'opening: { id: "example-opening" }, closing: { id: "example-closing" }';
  const { whole, part } = await server.query(`{
    whole: movement(${between}) { opening closing exits newBusiness attribution { amount } }
    part: movement(${between}, where: [{ factor: "issueYear", levels: ["2020"] }]) { closing }
  }`);
  await visitor.open('/movement');
  expect(Object.fromEntries(await visitor.rows('Steps'))).toMatchObject({
    Opening: figure(whole.opening),
    Exits: signed(whole.exits),
    'New business': signed(whole.newBusiness),
    Closing: figure(whole.closing),
  });
  expect((await visitor.rows('Assumption changes')).map((row) => row[1])).toEqual(
    whole.attribution.map(({ amount }) => signed(amount)),
  );
  await visitor.fill({ 'Keep only': 'Issue year: 2020' });
  await expectText(visitor.stat('Closing reserve'), figure(part.closing));
  expect(Object.fromEntries(await savePack())).toMatchObject({ opening: 'example-opening@1', only: 'issueYear:2020' });

  await visitor.open('/movement?opening=gone');
  await expectText(visitor.alert, /no such scenario/);
});

test('the home page leads to the first of three steps', async () => {
  await visitor.open('/');
  await expectText(
    visitor.card('Value your own book').locator('h3'),
    '1. Import it\n2. Set a basis\n3. See the results',
  );
  await visitor.press('Import a book');
  await visitor.page.waitForURL('**/upload');
});

test('a viewer is offered nothing that stores or deletes', async () => {
  const token = await server.services.tokens.create({ name: 'Reader', role: 'viewer' });
  visitor.expectRefusals(401);
  await visitor.open(PATH);
  await visitor.field('This server needs an access token').fill(token);
  await visitor.page.keyboard.press('Enter');
  await visitor.rows('Breakdown');
  await expectText(
    visitor.page.locator('.page-head .actions > *'),
    'Open in GraphiQL\nPolicies as CSV\nValuation pack\nStress',
  );
});
