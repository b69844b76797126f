import { gunzipSync } from 'node:zlib';
import { readFormat } from '../support/formats';
import { useProcesses } from '../support/process';

// In a process of its own, where arithmetic is several times as quick as in the test's sandbox.
const { serve } = useProcesses();
let server;
beforeAll(async () => (server = await serve(':memory:')));

const recorded = JSON.parse(gunzipSync(readFormat('1', 'answers.json.gz')).toString());

/** Each number or text, by its path. */
const leaves = (value, path = '') =>
  value && typeof value === 'object'
    ? Object.entries(value).flatMap(([key, each]) => leaves(each, `${path}.${key}`))
    : [[path, value]];

const isWarning = ([path]) => path.includes('.warnings.');

/** What a figure near 0 is a difference of. */
function scaleOf(path, { scenario, policy }) {
  if (/policyCount|profitMargin/.test(path)) return 0.01;
  const policies = scenario?.policies ?? (policy ? [policy] : []);
  return policies.reduce((total, { sumAssured }) => total + sumAssured / 100, 0) || 1e-3;
}

/** Figures agree to ten digits. A refusal stays one, and a warning stays, though there may be more. */
function differences(before, now, variables) {
  const [expected, actual] = [leaves(before), leaves(now)];
  const [byPath, warnings] = [new Map(actual), actual.filter(isWarning).map(([, text]) => text)];
  const differing = expected.filter(([path, value]) => {
    if (isWarning([path])) return !warnings.includes(value);
    if (typeof value !== 'number') return byPath.get(path) !== value;
    const tolerance = 1e-10 * Math.max(Math.abs(value), scaleOf(path, variables));
    return !(Math.abs(byPath.get(path) - value) <= tolerance);
  });
  const added = actual.length - warnings.length - expected.filter((leaf) => !isWarning(leaf)).length;
  const found = differing.slice(0, 3).map(([path, value]) => `${path} was ${value}, and is ${byPath.get(path)}`);
  return added ? [...found, `${added} more figures`] : found;
}

test.each([
  ['books', recorded[0]],
  ['policies', recorded[1]],
  ['lives', recorded[2]],
])(
  '%s are valued as the first release valued them',
  async (_, { query, answers }) => {
    const changed = [];
    for (const [index, { variables, data }] of answers.entries()) {
      const found = differences(data, (await server.answer(query, variables)).data, variables);
      changed.push(...found.map((difference) => `Question ${index}: ${difference}`));
    }
    expect(changed).toEqual([]);
  },
  300_000,
);
