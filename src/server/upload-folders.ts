import { mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../thrown';
import { IMPORT_SECONDS } from './request-scope';

const HOST = hostname().replace(/\W/g, '_');
const FOLDER = /^graunt-upload-(\w*)-(\d+)-\w{6}$/;

/** Its name says which process owns it. */
export function makeUploadFolder(): Promise<string> {
  return mkdtemp(join(tmpdir(), `graunt-upload-${HOST}-${process.pid}-`));
}

/** Removes what killed servers left. Age decides where a process id cannot, as when a container reuses it. */
export async function sweepUploads(): Promise<void> {
  const sweep = async (name: string) => {
    const owner = FOLDER.exec(name);
    if (!owner) return;
    const folder = join(tmpdir(), name);
    const isOld = Date.now() - (await stat(folder)).mtimeMs > 2000 * IMPORT_SECONDS;
    if (isOld || (owner[1] === HOST && hasEnded(Number(owner[2])))) await rm(folder, { recursive: true, force: true });
  };
  // Another user's folders cannot be removed, and that must not stop a server.
  await Promise.allSettled((await readdir(tmpdir()).catch(() => [])).map(sweep));
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
