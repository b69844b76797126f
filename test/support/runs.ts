import type { Client } from './client';
import { until } from './process';

export const START_RUN = `mutation ($id: ID!, $variations: VariationsInput!) {
  startRun(scenario: { id: $id }, variations: $variations) { id status completedCount variationCount }
}`;

export const draws = (count, seed = 7) => ({
  draws: { count, seed, interestShiftDeviation: 0.01, mortalityLevelDeviation: 0.1 },
});

/** Short ways to start and follow runs through the API. */
export function runs(server: Client) {
  const read = async (id, fields = 'status completedCount variationCount error') =>
    (await server.query(`query ($id: ID!) { run(id: $id) { ${fields} } }`, { id })).run;
  const ended = (id) => until(async () => ((await read(id)).status === 'RUNNING' ? undefined : read(id)));
  return {
    read,
    ended,
    /** Gives the id. */
    start: async (variations, id = 'example-base') => (await server.query(START_RUN, { id, variations })).startRun.id,
    begun: (id) => until(async () => (await read(id)).completedCount),
    /** Waits for the run to complete. */
    async variations(id) {
      expect(await ended(id)).toMatchObject({ status: 'COMPLETED', error: null });
      return (
        await read(
          id,
          'result { variations(first: 10000) { nodes { index interestShift mortalityLevel curveName reserve } } }',
        )
      ).result.variations.nodes;
    },
  };
}
