import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { percentile, printRow } from '../measure';
import { CURVE } from './assumptions';
import { REAL, type Workspace } from './books';
import { RESERVE, StoredBook } from './stored';

const STARTS = 3;
/** Keeps a core busy, and ends by itself after a minute. */
const BUSY = 'for (const end = Date.now() + 60_000; Date.now() < end; );';

async function besideBusyProcesses<T>(count: number, work: () => Promise<T>): Promise<T> {
  const children = Array.from({ length: count }, () => spawn(process.execPath, ['-e', BUSY], { stdio: 'ignore' }));
  const ended = Promise.all(children.map((child) => once(child, 'exit')));
  try {
    return await work();
  } finally {
    for (const child of children) child.kill();
    await ended;
  }
}

/** The valuation is the server's very first request, and is sent as soon as it listens. */
export function smallBook({ folder }: Workspace): Promise<void> {
  return StoredBook.use({ folder, policies: 1000 }, REAL, async (stored) => {
    const firstRequest = async () => {
      const times = [];
      for (let start = 0; start < STARTS; start++) {
        await stored.server.restart();
        times.push(await stored.time(CURVE, RESERVE, 1));
      }
      return percentile(times, 0.5);
    };
    const alone = await firstRequest();
    const later = await stored.time(CURVE, RESERVE);
    const crowded = await besideBusyProcesses(2, firstRequest);
    await stored.check(CURVE, RESERVE);
    printRow('1,000 policies on the curve: the first request (limit)', alone, 'ms', 100, { atMost: 1 });
    printRow('  those that follow (limit)', later, 'ms', 100, { atMost: 1 });
    printRow('  the first, beside two busy processes (limit)', crowded, 'ms', 1000, { atMost: 1 });
  });
}
