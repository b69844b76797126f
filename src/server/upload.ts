import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Request } from 'express';
import { badInput } from '../actuarial/errors';
import { checkFileSize } from '../files/source';

/** Streams the body to a temporary file, which a worker can read more than once, and removes the file afterwards. */
export async function withUpload<T>(request: Request, use: (path: string) => Promise<T>): Promise<T> {
  if (request.is('multipart'))
    throw badInput('Send the file as the raw body, not as a form: with curl, --data-binary @FILE.');
  checkFileSize(Number(request.headers['content-length'] ?? 0));
  const folder = await mkdtemp(join(tmpdir(), 'graunt-'));
  try {
    const path = join(folder, 'upload');
    await save(request, path);
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function save(request: Request, path: string): Promise<void> {
  const file = await open(path, 'w');
  try {
    let size = 0;
    for await (const bytes of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      checkFileSize((size += bytes.length));
      await file.appendFile(bytes);
    }
  } catch (error) {
    throw request.destroyed && !request.complete ? badInput('The upload broke off.') : error;
  } finally {
    await file.close();
  }
}
