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
    return {
      importing: median(importing),
      valuing: median(valuing),
      cold: median(valuing.cold),
      memory: server.peakMegabytes,
    };
  });
}

export async function growth(folder: string, policies: number): Promise<void> {
  const [small, large] = [await measure(folder, policies), await measure(folder, 10 * policies)];
  printRow('import ten times the book (the book)', large.importing, 'ms', small.importing, { atMost: 12 });
  printRow('reserve of ten times the book, issue dates (the book)', large.valuing, 'ms', small.valuing, { atMost: 12 });
  printRow('  cold: after one valuation', large.cold, 'ms', small.cold);
  printRow('peak memory, the book imported and valued (limit)', small.memory, 'MB', 500, { atMost: 1 });
  printRow('peak memory, ten times the book (limit)', large.memory, 'MB', 2048, { atMost: 1 });
}
