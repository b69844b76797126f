import { decode, getDecoder } from 'iconv-lite';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'windows1252';

/** The text of a file, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes, detectEncoding(bytes, [bytes]));
}

export function decoderFor(encoding: Encoding): { write(bytes: Buffer): string; end(): string | undefined } {
  return getDecoder(encoding);
}

/** The bytes decide, not a declaration: editors re-save files and keep a stale label. */
export function detectEncoding(head: Uint8Array, blocks: Iterable<Uint8Array>): Encoding {
  const [first, second, third] = head;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf8';
  if (first === 0xff && second === 0xfe) return 'utf16le';
  if (first === 0xfe && second === 0xff) return 'utf16be';
  // Without a mark, UTF-16 shows in the zero half of a first Latin character.
  if (second === 0) return 'utf16le';
  if (first === 0) return 'utf16be';
  return isUtf8(blocks) ? 'utf8' : 'windows1252';
}

function isUtf8(blocks: Iterable<Uint8Array>): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (const block of blocks) decoder.decode(block, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof Object && 'syscall' in error) throw error;
    return false;
  }
}
