import { crc32 } from 'node:zlib';
import { Gunzip } from 'fflate';
import { badInput } from '../actuarial/errors';

/** Deflate packs at most about 1000 to 1, so a step never gives more than a few megabytes. */
const STEP_BYTES = 2 ** 13;
/** A member ends with its CRC-32 and its length. */
const TRAILER_BYTES = 8;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

function damaged() {
  return badInput('The gzip file is damaged or cut short. Pack it again, or send it unpacked.');
}

/**
 * Unpacks piece by piece. Node's zlib can do that only asynchronously, and fflate checks no trailer, so that is done
 * here. `bytesBefore` gives some of the packed bytes that end at an offset, or at the end of the file.
 */
export function* gunzipped(
  blocks: Iterable<Uint8Array>,
  bytesBefore: (length: number, offset?: number) => Uint8Array,
): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let checksum = 0;
  let size = 0;
  const endMember = (offset?: number) => {
    const trailer = Buffer.from(bytesBefore(TRAILER_BYTES, offset));
    if (trailer.length < TRAILER_BYTES) throw damaged();
    if (trailer.readUInt32LE(0) !== checksum || trailer.readUInt32LE(4) !== size % 2 ** 32) throw damaged();
    checksum = size = 0;
  };
  const stream = new Gunzip((piece) => {
    if (!piece.length) return;
    checksum = crc32(piece, checksum);
    size += piece.length;
    pieces.push(piece);
  });
  stream.onmember = endMember;
  const push = (bytes: Uint8Array) => {
    try {
      stream.push(bytes);
    } catch {
      throw damaged();
    }
    return pieces.splice(0);
  };
  for (const block of blocks) {
    for (let start = 0; start < block.length; start += STEP_BYTES)
      yield* push(block.subarray(start, start + STEP_BYTES));
  }
  endMember();
}
