import { open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Request } from 'express';
import { badInput, GrauntError } from '../actuarial/errors';
import { checkFileSize } from '../files/source';
import { codeOf } from '../thrown';
import { makeUploadFolder } from './upload-folders';

/** Streams the body to a temporary file, which a worker can read more than once, and removes the file afterwards. */
export async function withUpload<T>(request: Request, use: (path: string) => Promise<T>): Promise<T> {
  if (request.is('multipart'))
    throw badInput('Send the file as the raw body, not as a form: with curl, --data-binary @FILE.');
  checkFileSize(Number(request.headers['content-length'] ?? 0));
  const folder = await makeUploadFolder();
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
    if (request.destroyed && !request.complete) throw badInput('The upload broke off.');
    // Many clients read no answer until they have sent everything.
    request.resume();
    if (!['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '')) throw error;
    throw new GrauntError('LIMIT_EXCEEDED', "The server's temporary folder (TMPDIR) has no room for the file.");
  } finally {
    await file.close();
  }
}
