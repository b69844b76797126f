import { useServer } from '../support/server';
import { expectText, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);

test("the first load has none of GraphiQL's bundle", async () => {
  await visitor.open('/');
  await expectText(visitor.card('Saved scenarios').locator('td.figure'), /^[\d,]+(\n[\d,]+){3}$/);
  const assets = visitor.requests.filter((url) => /\.(js|css)$/.test(url));
  const code = (await Promise.all(assets.map(async (url) => (await fetch(url)).text()))).join('');
  expect(code).toContain('Saved scenarios');
  expect(/graphiql-container|monaco/.exec(code)?.[0]).toBeUndefined();
  expect(code.length).toBeLessThan(1_000_000);
});

test('the examples are compared by keyboard alone', async () => {
  const { keyboard } = visitor.page;
  const focused = visitor.page.locator(':focus');
  await visitor.open('/');
  await visitor.control('Import a book').waitFor();
  await keyboard.press('Tab');
  await expectText(focused, 'Skip to content');
  await keyboard.press('Enter');
  for (let k = 0; k < 8; k++) await keyboard.press('Tab');
  await expectText(focused, 'Compare');
  await keyboard.press('Enter');
  expect(await visitor.rows('Totals')).toHaveLength(2);
  await keyboard.press('Tab');
  await expectText(focused, 'Open in GraphiQL');
});

const PAGES = [
  ['/', 'Scenarios'],
  ['/scenarios/example-base', 'Year end 2026'],
  ['/scenarios/example-closing', 'Company year end 2026'],
  ['/scenarios/example-closing/edit', /^Edit/],
  ['/scenarios/new', 'New scenario'],
  ['/compare?scenario=example-base&scenario=example-stress', 'Comparison'],
  ['/movement', 'Movement'],
  ['/books', 'Books'],
  ['/books/example-closing-book', 'Company book, 2026'],
  ['/assumptions', 'Assumptions'],
  ['/assumptions/bases/example-company-basis', /Company basis/],
  ['/assumptions/products/example-annuity', /Life annuity/],
  ['/assumptions/curves/example-curve', /Invented curve/],
  ['/runs', 'Runs'],
  ['/runs/new', 'New run'],
  ['/price', 'Price'],
  ['/tables', 'Tables'],
  ['/studies', 'Studies'],
  ['/studies/example-study', 'Simulated annuitants'],
  ['/studies/example-census?against=example-company-basis', /Company census/],
  ['/studies/example-census?view=exits', /Company census/],
  ['/studies/example-census?view=assumptions&basis=example-company-basis', /Company census/],
  ['/upload', 'Import'],
] as const;

test.each(PAGES)('%s has no serious fault of access, and fits a narrow, dark screen', async (path, title) => {
  await visitor.open(path);
  await expectText(visitor.title, title);
  expect(await visitor.accessFaults()).toEqual([]);
  await visitor.page.setViewportSize({ width: 375, height: 700 });
  await visitor.page.emulateMedia({ colorScheme: 'dark' });
  expect(await visitor.accessFaults()).toEqual([]);
  const width = await visitor.page.evaluate(() => document.documentElement.scrollWidth);
  expect({ width, alerts: await visitor.alert.allTextContents() }).toEqual({ width: 375, alerts: [] });
});

test('a failed request is explained, and can be tried again', async () => {
  visitor.expectRefusals(502);
  await visitor.page.route('**/graphql', (route) => route.fulfill({ status: 502, body: '<h1>Bad gateway</h1>' }));
  await visitor.open('/runs');
  await expectText(visitor.alert.locator('p'), 'The server answered 502.');
  await visitor.page.unroute('**/graphql');
  await visitor.press('Try again');
  await expectText(visitor.page.getByRole('heading', { level: 2 }), 'No runs yet');
});
