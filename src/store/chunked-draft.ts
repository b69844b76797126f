import { createHash } from 'node:crypto';
import type { Origin } from '../files/origin';

/** What is stored beside the chunks of a thing with many rows. `Legend` says what their codes stand for. */
export type ChunkedBody<Legend> = Legend & {
  readonly chunkCount: number;
  readonly warnings: readonly string[];
  /** Those of its warnings that a valuation repeats. An origin has its own, which include these. */
  readonly doubts?: readonly string[];
  /** Equal for things with equal contents. */
  readonly digest: string;
  /** Where it was read from a file. */
  readonly origin?: Origin;
};

/** A thing with many rows that is ready to store. */
export interface ChunkedDraft<Legend> {
  readonly body: ChunkedBody<Legend>;
  readonly chunks: readonly Uint8Array[];
}

export interface Written {
  readonly chunks: readonly Uint8Array[];
  readonly warnings: readonly string[];
  readonly doubts?: readonly string[];
}

export function draftOf<T extends Written>({
  chunks,
  warnings,
  doubts,
  ...legend
}: T): ChunkedDraft<Omit<T, keyof Written>> {
  const hash = createHash('sha256').update(JSON.stringify(legend));
  for (const chunk of chunks) hash.update(chunk);
  return {
    body: {
      ...legend,
      warnings,
      ...(doubts && { doubts }),
      chunkCount: chunks.length,
      digest: hash.digest('base64url'),
    },
    chunks,
  };
}
