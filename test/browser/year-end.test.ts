import { readFile } from 'node:fs/promises';
import readXlsx from 'read-excel-file/node';
import { useServer } from '../support/server';
import { things } from '../support/things';
import { expectText, figure, signed, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);

const extract = (...rows) => `In-force extract;;;
Ref;Plan code;Years old;Issue date;Cover;Premium;Status;Term
A-1;T20;35;23/04/2019;250;610,50;In force;20
A-2;WHOLE_LIFE;52;01/09/2011;80;1.900,00;In force;
${rows.join('\n')}`;

async function valueBook(year: number) {
  await visitor.press('Store');
  await visitor.press('See it');
  const book = await visitor.savedId('books');
  const [basis] = (await things(server).list('basis', { search: 'Walked' })).nodes;
  await visitor.open(`/scenarios/new?portfolio=${book}&basis=${basis.id}`);
  await visitor.fill({ Name: `Year ${year}`, 'Valuation date': `${year}-12-31`, 'Reserve method': 'Gross' });
  await expectText(visitor.stat('Policies in force'), '3');
  await visitor.press('Save scenario');
  return { book, scenario: await visitor.savedId('scenarios') };
}

test('a year end is done by mouse, from a messy file to the pack', async () => {
  await visitor.open('/assumptions/bases/new');
  await visitor.fill({ Name: 'Walked', 'Interest rate': '4', Commission: '30, 2' });
  await visitor.press('Save basis');
  await visitor.page.waitForURL(({ pathname }) => !pathname.endsWith('/new'));

  await visitor.open('/upload');
  await visitor.drop('2025.csv', extract('A-3;T20;41;01/02/2015;40;150,00;In force;20'));
  await visitor.press('Line 2 holds the headings');
  await visitor.fill({
    'Read Plan code as': 'product',
    'Read Years old as': 'issue age',
    'Read Cover as': 'sum assured',
    'Unit of Cover': 'Thousands',
    'Meaning of T20': 'TERM',
  });
  await expectText(visitor.stat('Amount column, as a check'), '370,000.00');
  expect(await visitor.accessFaults()).toEqual([]);
  const opening = await valueBook(2025);

  await visitor.open(`/books/${opening.book}`);
  await visitor.press('Import the next file like it');
  await visitor.drop(
    '2026.csv',
    extract('A-3;T20;41;01/02/2015;40;150,00;Lapsed;20', 'A-4;T20;30;15/06/2026;100;200,00;In force;20'),
  );
  await visitor.press('Keep rows where “Status” is “In force”');
  await expectText(visitor.stat('Amount column, as a check'), '430,000.00');
  const closing = await valueBook(2026);

  const { scenario, movement } = await server.query(`{
    scenario(id: "${closing.scenario}") { result { reserve cashFlows(periods: 1) { premiums } } }
    movement(opening: { id: "${opening.scenario}" }, closing: { id: "${closing.scenario}" }) { opening exits newBusiness closing }
  }`);
  await expectText(visitor.stat('Reserve'), figure(scenario.result.reserve));
  const [, firstYear] = await visitor.download('Download Cash flows as CSV');
  expect(Number(firstYear.split(',')[1])).toBe(scenario.result.cashFlows.premiums[0]);

  await visitor.open(`/movement?opening=${opening.scenario}&closing=${closing.scenario}`);
  expect(Object.fromEntries(await visitor.rows('Steps'))).toMatchObject({
    Opening: figure(movement.opening),
    Exits: signed(movement.exits),
    'New business': signed(movement.newBusiness),
    Closing: figure(scenario.result.reserve),
  });
  const [pack] = await Promise.all([visitor.page.waitForEvent('download'), visitor.press('Valuation pack')]);
  const cells = (await readXlsx(await readFile(await pack.path()))).flatMap(({ data }) => data.flat());
  expect(cells).toEqual(expect.arrayContaining(['2026.csv', movement.closing, movement.newBusiness]));
}, 120_000);
