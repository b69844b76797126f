import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { badInput, GrauntError } from '../actuarial/errors';
import { ReadingLog } from './reading-log';

const MAX_FILE_BYTES = 2 * 2 ** 30;
const BLOCK_BYTES = 2 ** 16;

/** A file as it crosses threads. `progress` is shared memory, into which the reader writes the bytes that it has read. */
export type FileRef = { readonly path: string; readonly progress?: Float64Array } | { readonly content: Uint8Array };

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new GrauntError('LIMIT_EXCEEDED', 'The file is past the limit of 2 GB.');
}

/** Bytes that can be read from the start any number of times. Reads block, so they belong on a worker thread. */
export class Source {
  readonly size: number;
  readonly log = new ReadingLog();

  constructor(private readonly file: FileRef) {
    this.size = 'path' in file ? statSync(file.path).size : file.content.length;
    if (this.size === 0) throw badInput('The file is empty.');
    checkFileSize(this.size);
  }

  /** Of the file as it came, in hexadecimal. */
  get sha256(): string {
    const hash = createHash('sha256');
    for (const block of this.blocks()) hash.update(block);
    return hash.digest('hex');
  }

  /** The first block, which shows the format. */
  get head(): Uint8Array {
    const [first] = this.blocks();
    return first;
  }

  /** For a format that cannot be streamed. */
  whole(format: string, maxBytes: number): Uint8Array {
    if (this.size > maxBytes) {
      throw new GrauntError('LIMIT_EXCEEDED', `${format} may be at most ${maxBytes / 2 ** 20} MB.`);
    }
    return 'path' in this.file ? readFileSync(this.file.path) : this.file.content;
  }

  *blocks(): Generator<Uint8Array> {
    const { file } = this;
    if ('content' in file) {
      for (let start = 0; start < this.size; start += BLOCK_BYTES)
        yield file.content.subarray(start, start + BLOCK_BYTES);
      return;
    }
    const descriptor = openSync(file.path, 'r');
    try {
      for (let start = 0; start < this.size; start += BLOCK_BYTES) {
        const block = Buffer.allocUnsafe(BLOCK_BYTES);
        yield block.subarray(0, readSync(descriptor, block, 0, BLOCK_BYTES, start));
      }
    } finally {
      closeSync(descriptor);
    }
  }

  /** Other passes start over, so only the furthest point counts. */
  reportProgress(bytes: number): void {
    if ('path' in this.file && this.file.progress) this.file.progress[0] = Math.max(this.file.progress[0], bytes);
  }
}
