import { shared } from '../actuarial/chunks';
import type { ChunkedBody } from './chunked-draft';
import type { Transaction } from './database';
import { CHUNK, type ChunkRow } from './entities';
import { type Draft, notFound, Repository, type Stored } from './repository';

/** Things with many rows, which are kept as chunks of columns. */
export class ChunkedRepository<Legend> extends Repository<ChunkedBody<Legend>> {
  async insertWithChunks(
    transaction: Transaction,
    draft: Draft<ChunkedBody<Legend>>,
    chunks: readonly Uint8Array[],
  ): Promise<Stored<ChunkedBody<Legend>>> {
    const stored = await this.insert(transaction, draft);
    for (const [position, bytes] of chunks.entries()) {
      const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      await transaction.insert<ChunkRow>(CHUNK, { itemId: stored.id, position, data });
    }
    return stored;
  }

  /** In shared memory. They are read one by one, so that other requests are served in between. */
  async chunks({ id, body }: Stored<ChunkedBody<Legend>>): Promise<Uint8Array[]> {
    const chunks: Uint8Array[] = [];
    for (let position = 0; position < body.chunkCount; position++) {
      const row = await this.database.read((manager) => manager.findOneBy<ChunkRow>(CHUNK, { itemId: id, position }));
      if (!row) throw notFound(this.kind, id);
      chunks.push(shared(Uint8Array, row.data.length));
      chunks[position].set(row.data);
    }
    return chunks;
  }
}
