import { percentile, printRow } from './measure';
import { after, latencies, valuePolicy } from './requests';
import type { BenchServer } from './server';
import { netScenario, saveScenario, type StoredBook } from './valuations';

const [CLIENTS, SECONDS] = [50, 60];

/** Of each ten requests, five price a policy, two list, one values the book, and two store a scenario. */
export async function mixedLoad(server: BenchServer, { id }: StoredBook): Promise<void> {
  let [serial, errors, saved] = [0, 0, 0];
  const count = async () =>
    (
      await server.query<{ scenarios: { totalCount: number } }>(
        '{ scenarios(first: 10) { totalCount nodes { name savedAt } } }',
      )
    ).scenarios.totalCount;
  const send = async (k: number) => {
    const scenario = netScenario(id, 0.03 + 1e-8 * k);
    if (k % 10 < 5) await valuePolicy(server);
    else if (k % 10 < 7) await count();
    else if (k % 10 < 8)
      await server.query('query ($scenario: ScenarioInput!) { whatIf(scenario: $scenario) { reserve } }', { scenario });
    else await saveScenario(server, scenario).then(() => saved++);
  };
  const [before, isOver] = [await count(), after(SECONDS)];
  const clients = Array.from({ length: CLIENTS }, () => latencies(() => send(serial++).catch(() => errors++), isOver));
  const times = (await Promise.all(clients)).flat();
  printRow(`${CLIENTS} clients reading and writing for ${SECONDS} s`, times.length / SECONDS, '/s');
  printRow('  their median', percentile(times, 0.5), 'ms');
  printRow('  their p99', percentile(times, 0.99), 'ms');
  printRow('  errors', errors, '');
  printRow('  acknowledged writes that are missing', before + saved - (await count()), '');
  printRow('  peak memory', server.peakMegabytes, 'MB');
}
