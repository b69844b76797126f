import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useServer } from '../support/server';

const server = useServer();
const FOLDER = join(__dirname, '../../schema/examples');
const example = (file) => readFileSync(join(FOLDER, file), 'utf8');

test.each(readdirSync(FOLDER))('%s runs without errors', async (file) => {
  const { data, errors } = await server.answer(example(file));
  expect(errors).toBeUndefined();
  expect(Object.values(data)).not.toContain(null);
});

test('the scenarios that one example saves can be compared by the next', async () => {
  const { first, second } = await server.query(example('5-save-scenarios.graphql'));
  const { compare } = await server.query(example('6-compare.graphql'), { baseline: first.id, other: second.id });
  const [{ reserveChange, attribution }] = compare.differences;
  expect(reserveChange).toBeCloseTo(second.result.reserve - first.result.reserve, 4);
  expect(attribution.map(({ driver }) => driver)).toEqual(['MORTALITY', 'INTEREST']);
  expect(attribution[0].amount + attribution[1].amount).toBeCloseTo(reserveChange, 4);
});
