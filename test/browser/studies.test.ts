import { useServer } from '../support/server';
import { things } from '../support/things';
import { expectText, figure, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);

test("a study's fit to some of its lives is saved as a table", async () => {
  const { study } = await server.query(`{
    study(id: "example-study") { estimates(where: [{ factor: "sex", levels: ["F"] }]) {
      deaths fit(law: MAKEHAM, fromAge: 60, toAge: 95) { ages q }
    } }
  }`);
  const { deaths, fit } = study.estimates;
  const q = fit.q[fit.ages.indexOf(70)];

  await visitor.open('/studies');
  await visitor.press('Simulated annuitants');
  await visitor.fill({ sex: 'F', 'From age': '60', 'To age': '95' });
  await visitor.press('Makeham');
  await expectText(visitor.stat('Deaths, at all ages'), figure(deaths));
  const atSeventy = (card: string) => visitor.card(card).locator('tr:has(td:first-child:text-is("70")) td');
  await expectText(atSeventy('Fitted rates').last(), figure(q, 6));

  await visitor.fill({ 'Name of the table': 'Women' });
  await visitor.press('Save as table');
  await visitor.press('See it');
  await expectText(atSeventy('Life table and commutation columns').nth(3), figure(q, 6));
  await expectText(visitor.card('Rates of death').locator('.legend li'), 'Women\nStandard Ultimate Life Table');
  expect((await things(server).list('table', { search: 'Women' })).totalCount).toBe(1);
});

test("a census's lapses are shown by policy year, and saved as a basis", async () => {
  const { study } = await server.query(`{
    study(id: "example-census") {
      experience(by: ["policyYear", "channel"], exit: "Lapse", expected: { from: "example-company-basis" }) { levels actual ratio }
      assumptions(basis: { from: "example-company-basis" }, by: [], lapses: ["Lapse"]) { segments { mortalityLevel { blended } } }
    }
  }`);
  const [{ levels, actual, ratio }] = study.experience;
  await visitor.open('/studies/example-census');
  await visitor.fill({ Exit: 'Lapse', 'Expected on': 'Company basis, 2026' });
  await visitor.page.getByRole('checkbox', { name: 'channel' }).check();
  const first = visitor.card('Experience').locator('tbody tr').first().locator('td');
  await expectText(first, new RegExp(`^${levels.join('\n')}\n${actual}\n[^]*\n${figure(100 * ratio, 1)}%\n`));

  await visitor.page.getByRole('button', { name: 'Assumptions' }).click();
  await visitor.fill({ 'Present basis': 'Company basis, 2026', 'Name of the basis': 'Studied' });
  const { blended } = study.assumptions.segments[0].mortalityLevel;
  await expectText(visitor.card('Mortality levels').locator('td').last(), `${figure(100 * blended, 1)}%`);
  await visitor.press('Save as basis');
  await visitor.control('See it').waitFor();
  expect((await things(server).list('basis', { search: 'Studied' })).totalCount).toBe(1);
});
