import type { ChunkedBody, ChunkedDraft } from '../store/chunked-draft';
import type { ChunkedRepository } from '../store/chunked-repository';
import type { Stored } from '../store/repository';
import type { Scope } from './scope';

// Things with many rows go to and from the store through the cache of their chunks.

export async function storeChunked<Legend>(
  scope: Pick<Scope, 'resources' | 'write'>,
  repository: ChunkedRepository<Legend>,
  name: string,
  { body, chunks }: ChunkedDraft<Legend>,
) {
  const stored = await scope.write((transaction) => repository.insertWithChunks(transaction, { name, body }, chunks));
  scope.resources.chunks.set(stored.id, chunks);
  return stored;
}

export function chunksOf<Legend>(
  { resources }: Pick<Scope, 'resources'>,
  repository: ChunkedRepository<Legend>,
  stored: Stored<ChunkedBody<Legend>>,
) {
  return resources.chunks.fetch(stored.id, () => repository.chunks(stored));
}

export async function withChunks<Legend>(
  scope: Pick<Scope, 'resources'>,
  repository: ChunkedRepository<Legend>,
  stored: Stored<ChunkedBody<Legend>>,
) {
  return { ...stored.body, chunks: await chunksOf(scope, repository, stored) };
}

export async function deleteChunked<Legend>(
  scope: Pick<Scope, 'resources' | 'write'>,
  repository: ChunkedRepository<Legend>,
  id: string,
): Promise<string> {
  await scope.write((transaction) => repository.delete(transaction, id));
  scope.resources.chunks.delete(id);
  return id;
}
