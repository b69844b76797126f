import type { Page } from 'playwright-core';
import { until } from '../support/process';
import { useServer } from '../support/server';
import { expectText, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);

const EXAMPLES = ['Tables', 'Columns', 'Price', 'Import', 'Save', 'Compare', 'CashFlows', 'YearEnd', 'Experience'];

const tabs = (page: Page) => page.getByRole('list', { name: 'Select active operation' }).locator('[aria-pressed]');

/** Gives the server's answer. */
async function run(operation: string) {
  await expectText(visitor.card('Operation Editor'), new RegExp(`(query|mutation) ${operation}`));
  const [response] = await Promise.all([
    visitor.page.waitForResponse((each) => each.request().postDataJSON()?.operationName === operation),
    visitor.press('Run operation'),
  ]);
  return response.json();
}

async function followLink(path: string) {
  await visitor.open(path);
  const [opened] = await Promise.all([visitor.context.waitForEvent('page'), visitor.press('Open in GraphiQL')]);
  await visitor.page.close();
  visitor.page = opened;
}

test('each example runs', async () => {
  await visitor.open('/graphql');
  await expectText(tabs(visitor.page), EXAMPLES.join('\n'));
  for (const name of EXAMPLES) {
    await tabs(visitor.page).getByText(name, { exact: true }).click();
    const { data, errors } = await run(name);
    expect({ name, errors }).toEqual({ name, errors: undefined });
    await expectText(visitor.card('Result Window'), new RegExp(`"${Object.keys(data)[0]}"`));
  }
});

test("a view's query opens beside the examples and one's own", async () => {
  await followLink('/scenarios/example-base');
  await expectText(tabs(visitor.page), ['ScenarioTotals', ...EXAMPLES].join('\n'));
  await run('ScenarioTotals');
  const { scenario } = await server.query('{ scenario(id: "example-base") { result { reserve } } }');
  await expectText(visitor.card('Result Window'), new RegExp(`"reserve": ${scenario.result.reserve}`));

  await visitor.press('New tab');
  await visitor.card('Operation Editor').click();
  await visitor.page.keyboard.insertText('query Mine { __typename }');
  await until(() => visitor.page.evaluate(() => localStorage.getItem('graphiql:tabState')?.includes('Mine')), 15);
  await followLink('/runs');
  await expectText(tabs(visitor.page), ['ScenarioTotals', ...EXAMPLES, 'Mine', 'RunList'].join('\n'));
  expect(await run('RunList')).toEqual({ data: { runs: { nodes: [] } } });
});
