import { printRow } from '../measure';
import { CURVE, FLAT, FULL } from './assumptions';
import { REAL, type Workspace } from './books';
import { CASH_FLOWS, RESERVE, StoredBook } from './stored';

/** One process imports the real book, and then values it in each of the main ways. */
function importAndValue(workspace: Workspace) {
  return StoredBook.use(workspace, REAL, async (stored) => {
    const importMemory = stored.server.peakMegabytes;
    const times = {
      import: stored.importTime,
      'first valuation': await stored.time(FLAT, RESERVE, 1),
      'flat rate': await stored.time(FLAT, RESERVE, 3),
      curve: await stored.time(CURVE, RESERVE, 3),
      '6 segments': await stored.time(FULL, RESERVE, 3),
      'cash flows': await stored.time(CURVE, CASH_FLOWS, 3),
    };
    return { times: Object.entries(times), importMemory, memory: stored.server.peakMegabytes };
  });
}

export async function peakMemory(workspace: Workspace): Promise<void> {
  const { memory, importMemory } = await importAndValue(workspace);
  printRow('real book: peak memory, import included (limit)', memory, 'MB', 700, { atMost: 1 });
  printRow('  of the import alone', importMemory, 'MB');
}

export async function tenTimesTheBook(workspace: Workspace): Promise<void> {
  const small = await importAndValue(workspace);
  const large = await importAndValue({ ...workspace, policies: 10 * workspace.policies });
  large.times.forEach(([work, time], k) => {
    printRow(`ten times the real book: ${work} (real book)`, time, 'ms', small.times[k][1], { atMost: 12 });
  });
  printRow('ten times the real book: peak memory (limit)', large.memory, 'MB', 3072, { atMost: 1 });
}
