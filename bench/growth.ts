import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writeBook } from './files';
import { median, printRow, timed } from './measure';
import { BenchServer } from './server';
import { netScenario, timeReserves } from './valuations';

/** A book with issue dates, which is the larger to hold and the slower to value, on a server that has done nothing else. */
async function measure(folder: string, policies: number) {
  const path = join(folder, 'growth.csv');
  await writeBook(path, policies, 'issue_date');
  return BenchServer.use(folder, [], async (server) => {
    let id = '';
    const importing = await timed([path], async () => ({ id } = await server.upload('portfolios', path)).rowCount);
    await rm(path);
    const valuing = await timeReserves(server, (rate) => netScenario(id, rate));
    return { importing: median(importing), valuing: median(valuing), memory: server.peakMegabytes };
  });
}

export async function growth(folder: string): Promise<void> {
  const [small, large] = [await measure(folder, 1e6), await measure(folder, 1e7)];
  printRow('import 10 million (1 million)', large.importing, 'ms', small.importing, { atMost: 12 });
  printRow('reserve of 10 million with issue dates (1 million)', large.valuing, 'ms', small.valuing, { atMost: 12 });
  printRow('peak memory, 1 million imported and valued (limit)', small.memory, 'MB', 500, { atMost: 1 });
  printRow('peak memory, 10 million imported and valued (limit)', large.memory, 'MB', 2048, { atMost: 1 });
}
