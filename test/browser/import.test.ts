import { useServer } from '../support/server';
import { things } from '../support/things';
import { expectText, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);
const { list, read } = things(server);

const messy = (amount) => `In-force extract;;;
Ref;Plan code;Years old;Issue date;Cover;Status;Channel;Term
A-1;T20;35;23/04/2019;${amount};In force;Broker;20
A-2;WHOLE_LIFE;52;01/09/2011;80;In force;Direct;
A-3;WHOLE_LIFE;41;01/02/2015;40;Lapsed;Direct;
A-4;ANNUITY;65;15/06/2020;12;In force;Broker;
`;
const verdict = () => visitor.page.locator('.import-bar [role=status]');
const amounts = () => visitor.stat('Amount column, as a check');

test("a messy file is mapped, stored and shown, and next month's reuses its layout", async () => {
  await visitor.open('/upload');
  await visitor.drop('March.csv', messy(250));
  await visitor.press('Line 2 holds the headings');
  await visitor.fill({
    'Read Ref as': 'number',
    'Read Plan code as': 'product',
    'Read Years old as': 'issue age',
    'Read Cover as': 'sum assured',
    'Unit of Cover': 'Thousands',
  });
  await visitor.field('Keep Channel as a factor').check();
  await expectText(verdict(), '1 fault to mend');
  expect(await visitor.control('Store').isDisabled()).toBe(true);
  await visitor.fill({ 'Meaning of T20': 'TERM' });
  await expectText(amounts(), '382,000.00');
  await visitor.press('Keep rows where “Status” is “In force”');
  await expectText(amounts(), '342,000.00');
  expect((await visitor.rows('As understood')).map(([line]) => line)).toEqual(['3', '4', '6']);
  expect((await list('portfolio', { search: 'March' })).totalCount).toBe(0);
  await visitor.page.setViewportSize({ width: 375, height: 800 });
  expect(await visitor.page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await visitor.page.setViewportSize({ width: 1280, height: 900 });

  await visitor.press('Store');
  await visitor.press('See it');
  const { file } = await read('portfolio', await visitor.savedId('books'), 'file { fileName sha256 }');
  expect(file.fileName).toBe('March.csv');
  await expectText(visitor.stat('SHA-256'), file.sha256);
  await expectText(visitor.stat('Sum assured'), '330,000');
  await expectText(visitor.stat('Annuities a year'), '12,000');
  expect(await visitor.rows('By Channel')).toEqual([
    ['Broker', '2', '250,000', '12,000'],
    ['Direct', '1', '80,000', '0'],
  ]);

  await visitor.press('Import the next file like it');
  await visitor.drop('April.csv', messy(300));
  await expectText(amounts(), '392,000.00');
  await visitor.press('Remove: Keep rows where “Status” is “In force”');
  await expectText(amounts(), '432,000.00');
});

test('a large file is previewed by its start, checked whole, and then paged and searched', async () => {
  const lines = Array.from({ length: 80_000 }, (_, k) => `P${k},WHOLE_LIFE,${30 + (k % 40)},5,1000`);
  await visitor.open('/upload');
  await visitor.choose('Large.csv', ['number,product,issue_age,duration,sum_assured', ...lines].join('\n'));
  await expectText(verdict(), /^The first [\d,]+ rows can be read$/);
  await visitor.press('Check the whole file');
  await expectText(visitor.stat('Rows read'), '80,000');
  await visitor.press('Store');
  await visitor.press('See it');
  const first = visitor.card('Policies').locator('tbody td').first();
  await expectText(first, 'P0');
  await visitor.press('Next');
  await expectText(first, 'P50');
  await visitor.press('Previous');
  await expectText(first, 'P0');
  await visitor.fill({ 'Policy number': 'P79999' });
  await expectText(first, 'P79999');
});

test.each([
  ['tables', 'age,qx\n60,3.4\n61,3.8\n62,1000\n', 'Rates are: Per thousand', /3 rows/],
  ['curves', 'term,rate\n1,3.1\n10,3.9\n', 'Rates are: Per cent', /1 curve/],
  ['scales', 'age,rate\n60,1.5\n61,1.4\n', 'Rates are: Per cent', /2 rows/],
  ['studies', 'entry,exit,died\n60,70,A\n61,65,B\n', 'Code of a death: B', /2 rows/],
])('a remedy mends a file of %s', async (kind, text, remedy, stored) => {
  await visitor.open(`/upload?kind=${kind}`);
  await visitor.drop('Mended.csv', text);
  await visitor.press(remedy);
  await visitor.press('Store');
  await expectText(visitor.page.locator('.success p'), stored);
});
