import { decodeChunk, encodeChunk } from '../actuarial/chunks';
import type { VariationsSpec } from '../actuarial/runs/variations';
import type { Transaction } from './database';
import { CHUNK, type ChunkRow } from './entities';
import { notFound, Repository, type Stored } from './repository';

export type RunStatus = 'RUNNING' | 'COMPLETED' | 'CANCELLED' | 'FAILED';

export interface RunBody {
  readonly scenario: { readonly id: string; readonly version: number };
  readonly variations: VariationsSpec;
  readonly variationCount: number;
  /** The variations in each batch but the last. */
  readonly batchSize: number;
  readonly completedCount: number;
  readonly status: RunStatus;
  readonly author?: string;
  readonly finishedAt?: string;
  readonly error?: string;
}

export type Run = Stored<RunBody>;

/** Each finished batch is a chunk of its run, with the column `reserve`. */
export class RunRepository extends Repository<RunBody> {
  /** A batch counts once, however many workers finish it; and not at all once its run has ended or gone. */
  async addBatch(transaction: Transaction, id: string, position: number, reserve: Float64Array): Promise<void> {
    await this.whileRunning(transaction, id, async ({ completedCount: before, variationCount }) => {
      if (await transaction.existsBy<ChunkRow>(CHUNK, { itemId: id, position })) return {};
      await transaction.insert<ChunkRow>(CHUNK, { itemId: id, position, data: Buffer.from(encodeChunk({ reserve })) });
      const completedCount = before + reserve.length;
      return { completedCount, ...(completedCount === variationCount && ended('COMPLETED')) };
    });
  }

  /** A run that has ended already stays as it is. */
  end(transaction: Transaction, id: string, status: 'CANCELLED' | 'FAILED', error?: string): Promise<void> {
    return this.whileRunning(transaction, id, () => Promise.resolve({ ...ended(status), error }));
  }

  async missingBatches({ id, body }: Run): Promise<number[]> {
    const rows = await this.database.read((manager) =>
      manager.find<ChunkRow>(CHUNK, { where: { itemId: id }, select: { position: true } }),
    );
    const done = new Set(rows.map(({ position }) => position));
    return Array.from({ length: Math.ceil(body.variationCount / body.batchSize) }, (_, k) => k).filter(
      (k) => !done.has(k),
    );
  }

  /** Of a completed run, in the order of its variations. */
  async reserves({ id, body }: Run): Promise<Float64Array> {
    const rows = await this.database.read((manager) => manager.findBy<ChunkRow>(CHUNK, { itemId: id }));
    if (!rows.length) throw notFound(this.kind, id);
    const reserves = new Float64Array(body.variationCount);
    for (const { position, data } of rows)
      reserves.set(decodeChunk(new Uint8Array(data)).reserve ?? [], position * body.batchSize);
    return reserves;
  }

  private async whileRunning(
    transaction: Transaction,
    id: string,
    change: (body: RunBody) => Promise<Partial<RunBody>>,
  ) {
    const run = await this.find(transaction, id);
    if (run?.body.status === 'RUNNING')
      await this.replaceBody(transaction, id, { ...run.body, ...(await change(run.body)) });
  }
}

function ended(status: RunStatus): Partial<RunBody> {
  return { status, finishedAt: new Date().toISOString() };
}
