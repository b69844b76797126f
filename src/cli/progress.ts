import { statSync } from 'node:fs';
import { Presets, SingleBar } from 'cli-progress';
import { shared } from '../actuarial/chunks';
import { badInput } from '../actuarial/errors';
import type { FileRef } from '../files/source';

const TICK_MS = 200;

/** Shows a bar on a terminal's stderr, once the reading of a file has gone on for long enough to need one. */
export async function withProgress<T>(path: string, read: (file: FileRef) => Promise<T>): Promise<T> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw badInput(`There is no file ${path}.`);
  const progress = shared(Float64Array, 1);
  const bar = new SingleBar({ format: 'Reading {bar} {percentage}%', clearOnComplete: true }, Presets.shades_classic);
  const timer = setInterval(() => {
    if (bar.isActive) bar.update(progress[0]);
    else if (progress[0] > 0) bar.start(stats.size, progress[0]);
  }, TICK_MS);
  try {
    return await read({ path, progress });
  } finally {
    clearInterval(timer);
    bar.stop();
  }
}
