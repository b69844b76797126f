import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface ScratchDatabase {
  /** As GRAUNT_DATABASE takes it. */
  readonly location: string;
  remove(): Promise<void>;
}

/** An empty database for one test or one file of tests. Close it before removing it. */
export async function scratchDatabase(): Promise<ScratchDatabase> {
  const folder = await mkdtemp(join(tmpdir(), 'graunt-test-'));
  return { location: join(folder, 'graunt.sqlite'), remove: () => rm(folder, { recursive: true, force: true }) };
}
