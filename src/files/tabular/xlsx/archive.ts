import { crc32, inflateRawSync } from 'node:zlib';
import { badInput, GrauntError } from '../../../actuarial/errors';
import { decodeText } from '../../encoding';

/** The parts that are read stay in memory as text. */
export const MAX_EXPANDED_BYTES = 128 * 2 ** 20;

const DIRECTORY_END = Buffer.from('PK\x05\x06');
const DIRECTORY_END_64 = Buffer.from('PK\x06\x06');
const ENTRY = 0x02014b50;
/** In a field of 32 bits, it says that the value is in a field of 64. */
const ELSEWHERE = 0xffffffff;
const MAX_PARTS = 10_000;

interface Entry {
  readonly isStored: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly offset: number;
}

export function damaged(cause: string): GrauntError {
  return badInput(`The file is a zip archive, but not an xlsx workbook that can be read: ${cause}.`);
}

/** A zip archive that inflates only the parts asked for, and none past the size that it declares. */
export class Archive {
  private readonly bytes: Buffer;
  private readonly entries = new Map<string, Entry>();
  private expanded = 0;

  constructor(content: Uint8Array) {
    this.bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
    const end = this.bytes.lastIndexOf(DIRECTORY_END);
    if (end < 0) throw damaged('it is cut short');
    let at = this.field(end + 16, 4);
    if (at === ELSEWHERE) at = this.field(this.bytes.lastIndexOf(DIRECTORY_END_64, end) + 48, 6);
    while (this.field(at, 4) === ENTRY) {
      if (this.entries.size === MAX_PARTS) throw damaged(`it has more than ${MAX_PARTS} parts`);
      at = this.readEntry(at);
    }
  }

  text(path: string): string {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damaged('a part is missing. Save it as xlsx or CSV');
    const { isStored, checksum, size, offset } = entry;
    if ((this.expanded += size) > MAX_EXPANDED_BYTES) {
      throw new GrauntError(
        'LIMIT_EXCEEDED',
        `The workbook expands past the limit of ${MAX_EXPANDED_BYTES / 2 ** 20} MB. Save the sheet as CSV.`,
      );
    }
    const packed = this.bytes.subarray(offset + 30 + this.field(offset + 26, 2) + this.field(offset + 28, 2));
    const part = isStored ? packed.subarray(0, size) : inflate(packed, size);
    if (part?.length !== size || crc32(part) !== checksum) throw damaged('a part is damaged');
    return decodeText(part);
  }

  /** Returns where the next entry starts. */
  private readEntry(at: number): number {
    const extras = at + 46 + this.field(at + 28, 2);
    const extrasEnd = extras + this.field(at + 30, 2);
    let wide = extras;
    while (wide < extrasEnd && this.field(wide, 2) !== 1) wide += 4 + this.field(wide + 2, 2);
    let widened = 0;
    const [size, , offset] = [24, 20, 42].map((place) => {
      const value = this.field(at + place, 4);
      return value === ELSEWHERE ? this.field(wide + 4 + 8 * widened++, 6) : value;
    });
    const name = this.bytes.toString('utf8', at + 46, extras).replaceAll('\\', '/');
    const isStored = this.field(at + 10, 2) === 0;
    this.entries.set(name.toLowerCase(), { isStored, checksum: this.field(at + 16, 4), size, offset });
    return extrasEnd + this.field(at + 32, 2);
  }

  private field(at: number, length: number): number {
    if (at + length > this.bytes.length) throw damaged('it is cut short');
    return this.bytes.readUIntLE(at, length);
  }
}

function inflate(packed: Buffer, size: number): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch {
    return undefined;
  }
}
