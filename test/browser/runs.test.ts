import { useServer } from '../support/server';
import { things } from '../support/things';
import { expectText, figure, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);

test('a run ends in a histogram and a tail', async () => {
  await visitor.open(`/scenarios/${await things(server).save('scenario')}`);
  await visitor.press('Run');
  await visitor.fill({ Variations: '200', 'Interest deviation': '0.5' });
  await visitor.press('Start the run');
  const id = await visitor.savedId('runs');
  const tail = await visitor.rows('Tail');

  const { draws, result } = await things(server).read(
    'run',
    id,
    'draws { interestShiftDeviation mortalityLevelDeviation } result { mean valueAtRisk(level: 0.995) }',
  );
  expect(draws).toEqual({ interestShiftDeviation: 0.005, mortalityLevelDeviation: 0.1 });
  await expectText(visitor.stat('Mean'), figure(result.mean));
  expect(tail[3].slice(0, 2)).toEqual(['99.5%', figure(result.valueAtRisk)]);
  const bins = await visitor.rows('Distribution of the reserve');
  expect(bins.reduce((sum, [, , count]) => sum + Number(count), 0)).toBe(200);
  expect(
    await visitor.page
      .getByRole('img', { name: /histogram/ })
      .locator('rect')
      .count(),
  ).toBe(bins.length);
  expect(await visitor.download('Variations as CSV')).toHaveLength(201);
});

test('a long run shows its progress, and can be cancelled', async () => {
  await visitor.open('/runs/new?scenario=example-base&count=100000');
  await visitor.press('Start the run');
  await expectText(visitor.page.locator('.progress'), /of 100,000 variations valued/);
  await visitor.press('Cancel the run');
  await expectText(visitor.page.getByRole('heading', { level: 2 }), 'Cancelled');
  expect(await things(server).read('run', await visitor.savedId('runs'), 'status')).toEqual({ status: 'CANCELLED' });
});
