import { isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';

/** The text of a file, without its byte-order mark. The bytes decide: editors re-save files and keep a stale label. */
export function decodeText(content: Uint8Array | string): string {
  if (typeof content === 'string') return content.replace(/^\uFEFF/, '');
  return decode(content, detectEncoding(content));
}

function detectEncoding(bytes: Uint8Array): 'utf8' | 'utf16le' | 'utf16be' | 'windows1252' {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf8';
  if (first === 0xff && second === 0xfe) return 'utf16le';
  if (first === 0xfe && second === 0xff) return 'utf16be';
  // Without a mark, UTF-16 shows in the zero half of a first Latin character.
  if (second === 0) return 'utf16le';
  if (first === 0) return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : 'windows1252';
}
