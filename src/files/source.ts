import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { badInput, GrauntError } from '../actuarial/errors';
import { gunzipped, isGzip } from './gzip';
import { ReadingLog } from './reading-log';

const MAX_FILE_BYTES = 2 * 2 ** 30;
const BLOCK_BYTES = 2 ** 16;

/** A file as it crosses threads. `progress` is shared memory, into which the reader writes the bytes that it has read. */
export type FileRef = { readonly path: string; readonly progress?: Float64Array } | { readonly content: Uint8Array };

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new GrauntError('LIMIT_EXCEEDED', 'The file is past the limit of 2 GB.');
}

/**
 * Bytes that can be read from the start any number of times, unpacked if they came as gzip.
 * Reads block, so they belong on a worker thread.
 */
export class Source {
  /** Of the file as it came. */
  readonly size: number;
  private readonly isPacked: boolean;
  readonly log = new ReadingLog();

  constructor(private readonly file: FileRef) {
    this.size = 'path' in file ? statSync(file.path).size : file.content.length;
    if (this.size === 0) throw badInput('The file is empty.');
    checkFileSize(this.size);
    this.isPacked = isGzip(this.slice(0, 2));
  }

  /** Of the file as it came, in hexadecimal. */
  get sha256(): string {
    const hash = createHash('sha256');
    for (const block of this.blocksAsSent(false)) hash.update(block);
    return hash.digest('hex');
  }

  /** The first block, which shows the format. */
  get head(): Uint8Array {
    const [first] = this.blocks();
    return first;
  }

  /** For a format that cannot be streamed. */
  whole(format: string, maxBytes: number): Uint8Array {
    const checkSize = (size: number) => {
      if (size > maxBytes)
        throw new GrauntError('LIMIT_EXCEEDED', `${format} may be at most ${maxBytes / 2 ** 20} MB.`);
    };
    if (!this.isPacked) {
      checkSize(this.size);
      return this.slice(0, this.size);
    }
    const blocks: Uint8Array[] = [];
    let size = 0;
    for (const block of this.blocks()) {
      checkSize((size += block.length));
      blocks.push(block);
    }
    return Buffer.concat(blocks);
  }

  /** Each but the last has 64 KB. `showsProgress` is for the pass that reads the rows. */
  *blocks(showsProgress = false): Generator<Uint8Array> {
    const asSent = this.blocksAsSent(showsProgress);
    if (!this.isPacked) {
      yield* asSent;
      return;
    }
    let rest: Uint8Array = new Uint8Array();
    let size = 0;
    for (const piece of gunzipped(asSent, (length, end = this.size) => this.slice(Math.max(0, end - length), end))) {
      checkFileSize((size += piece.length));
      rest = Buffer.concat([rest, piece]);
      for (; rest.length >= BLOCK_BYTES; rest = rest.subarray(BLOCK_BYTES)) yield rest.subarray(0, BLOCK_BYTES);
    }
    if (size === 0) throw badInput('The file is empty.');
    if (rest.length) yield rest;
  }

  private *blocksAsSent(showsProgress: boolean): Generator<Uint8Array> {
    const progress = showsProgress && 'path' in this.file ? this.file.progress : undefined;
    for (let start = 0; start < this.size; start += BLOCK_BYTES) {
      const end = Math.min(this.size, start + BLOCK_BYTES);
      yield this.slice(start, end);
      // Other passes start over, so only the furthest point counts.
      if (progress) progress[0] = Math.max(progress[0], end);
    }
  }

  private slice(start: number, end: number): Uint8Array {
    const { file } = this;
    if ('content' in file) return file.content.subarray(start, end);
    const descriptor = openSync(file.path, 'r');
    try {
      const bytes = Buffer.allocUnsafe(end - start);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
    } finally {
      closeSync(descriptor);
    }
  }
}
