import { freshRates, percentile, printRow } from './measure';
import type { BenchServer } from './server';
import { prepareComparison, type StoredBook } from './valuations';

const POLICY = `query ($rate: Float!) {
  assume(basis: { table: "sult", interestRate: $rate }) {
    value(policy: { product: { kind: ENDOWMENT, term: 20 }, issueAge: 40, sumAssured: 100000 }) { netPremium reserve(duration: 10) }
  }
}`;
const CLIENTS = 8;

let serial = 0;
export const valuePolicy = (server: BenchServer) => server.query(POLICY, { rate: 0.03 + 1e-8 * serial++ });

/** The time of each request that one client makes, one after another, until `isOver`. */
export async function latencies(send: () => Promise<unknown>, isOver: () => boolean): Promise<number[]> {
  const times: number[] = [];
  while (!isOver()) {
    const start = performance.now();
    await send();
    times.push(performance.now() - start);
  }
  return times;
}

export function after(seconds: number): () => boolean {
  const end = performance.now() + 1000 * seconds;
  return () => performance.now() > end;
}

/** The two queries take turns, so that a change in the machine's speed touches both. The first five rounds warm up. */
export async function throughput(server: BenchServer): Promise<void> {
  const perSecond = async (send: () => Promise<unknown>) => {
    const isOver = after(1);
    return (await Promise.all(Array.from({ length: CLIENTS }, () => latencies(send, isOver)))).flat().length;
  };
  const [ours, trivial]: number[][] = [[], []];
  for (let round = 0; round < 12; round++) {
    ours.push(await perSecond(() => valuePolicy(server)));
    trivial.push(await perSecond(() => server.query('{ __typename }')));
  }
  const typical = (counts: number[]) => percentile(counts.slice(5), 0.5);
  printRow('one premium and reserve ({ __typename })', typical(ours), '/s', typical(trivial), { atLeast: 0.6 });
}

export async function latencyUnderLoad(server: BenchServer, { id, path }: StoredBook): Promise<void> {
  const idle = percentile(await latencies(() => valuePolicy(server), after(3)), 0.99);
  const during = async (what: string, work: () => Promise<unknown>) => {
    let isOver = false;
    const [times] = await Promise.all([
      latencies(
        () => valuePolicy(server),
        () => isOver,
      ),
      work().finally(() => (isOver = true)),
    ]);
    printRow(`its p99 during ${what} (idle)`, percentile(times, 0.99), 'ms', idle, { atMost: 10 });
  };
  await during('an import', () => server.upload('portfolios', path));
  const prepared = await Promise.all(freshRates(20).map((rate) => prepareComparison(server, id, rate)));
  await during('comparisons', async () => {
    for (const compare of prepared) await compare();
  });
}
