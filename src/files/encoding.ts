import { isUtf8 } from 'node:buffer';
import { decode, encodingExists, getDecoder } from 'iconv-lite';
import { badInput } from '../actuarial/errors';
import { excerpt } from './messages';

const UTF8 = 'utf-8';
const LEGACY = 'windows-1252';
const NAMED_LINES = 10;
/** After so many stray bytes with no sign of UTF-8, the rest of a file is not searched. */
const ENOUGH_STRAYS = 10_000;

/** These two work on text that has one character for each byte. */
const HIGH_BYTES = /\n|[\x80-\xff]+/g;
const CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export interface Encoding {
  readonly name: string;
  /** The warning, where the bytes leave room for doubt. */
  readonly doubt?: string;
}

/** The text of a file, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const { name } = encodingOf(bytes, () => [bytes]);
  return [...decoded([bytes], name)].join('');
}

/** Unless one is stated, the bytes decide, not a declaration: editors re-save files and keep a stale label. */
export function encodingOf(head: Uint8Array, blocks: () => Iterable<Uint8Array>, stated?: string): Encoding {
  const known = stated === undefined ? markedEncoding(head) : checkEncoding(stated);
  if (known !== undefined && known !== UTF8) return { name: known };
  if (isAllUtf8(blocks())) return { name: UTF8 };
  const { strays, lines, plausible, valid } = surveyOf(blocks());
  const where = `${lines.length === 1 ? 'line' : 'lines'} ${lines.slice(0, NAMED_LINES).join(', ')}${lines.length > NAMED_LINES ? ' and others' : ''}`;
  if (known === UTF8 || plausible >= strays || valid >= 20 * strays) {
    return {
      name: UTF8,
      doubt: `The file was read as UTF-8, but some bytes on ${where} are not, and were read as Windows-1252. Check the text there. If the whole file is in another encoding, name it, as in encoding=gbk.`,
    };
  }
  return {
    name: LEGACY,
    doubt: `The file is not UTF-8 (see ${where}), and was read as Windows-1252. If its letters are right, set encoding=${LEGACY}. If not, name another, as in encoding=gbk or encoding=windows-1250.`,
  };
}

/** Without the byte-order mark. */
export function* decoded(blocks: Iterable<Uint8Array>, encoding: string): Generator<string> {
  if (encoding === UTF8) {
    let isFirst = true;
    for (const bytes of wholeCharacters(blocks)) {
      const text = isUtf8(bytes) ? bytes.toString() : withStrays(bytes);
      yield isFirst && text.startsWith('\ufeff') ? text.slice(1) : text;
      isFirst = false;
    }
    return;
  }
  const decoder = getDecoder(encoding);
  for (const block of blocks) yield decoder.write(asBuffer(block));
  yield decoder.end() ?? '';
}

function checkEncoding(stated: string): string {
  const name = stated.trim().toLowerCase();
  if (/^utf[-_ ]?8([-_ ]?(sig|bom))?$/.test(name)) return UTF8;
  if (/^(hex|base.?64)$/.test(name) || !encodingExists(name)) {
    throw badInput(
      `encoding cannot be "${excerpt(stated)}". Give a name such as utf-8, windows-1252, gbk or shift_jis.`,
    );
  }
  return name;
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return UTF8;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero half of a first Latin character.
  if (second === 0) return 'utf-16le';
  return first === 0 ? 'utf-16be' : undefined;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The same bytes, in blocks that never end within a character of UTF-8. */
function* wholeCharacters(blocks: Iterable<Uint8Array>): Generator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for (const block of blocks) {
    const bytes = rest.length ? Buffer.concat([rest, block]) : asBuffer(block);
    const tail = bytes.subarray(-3);
    const lead = tail.findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? bytes.length : bytes.length - tail.length + lead;
    rest = bytes.subarray(end);
    if (end) yield bytes.subarray(0, end);
  }
  if (rest.length) yield rest;
}

function isAllUtf8(blocks: Iterable<Uint8Array>): boolean {
  for (const bytes of wholeCharacters(blocks)) if (!isUtf8(bytes)) return false;
  return true;
}

/**
 * Counts the runs of bytes outside ASCII that are UTF-8, and those that are not. A character of GBK is often UTF-8 by
 * chance, but seldom a `plausible` one: a Western letter, or a character of three bytes.
 */
function surveyOf(blocks: Iterable<Uint8Array>) {
  const survey = { strays: 0, valid: 0, plausible: 0, lines: [] as number[] };
  let line = 1;
  for (const bytes of wholeCharacters(blocks)) {
    for (const { 0: run, index } of bytes.toString('latin1').matchAll(HIGH_BYTES)) {
      if (run === '\n') line++;
      else if (run.length > 1 && isUtf8(bytes.subarray(index, index + run.length))) {
        survey.valid++;
        if (/[\xc2\xc3\xe0-\xf4]/.test(run)) survey.plausible++;
      } else {
        survey.strays++;
        if (survey.lines.length <= NAMED_LINES && survey.lines.at(-1) !== line) survey.lines.push(line);
      }
    }
    if (survey.strays > ENOUGH_STRAYS && survey.valid === 0) break;
  }
  return survey;
}

/** One mark for every stray byte would make different names equal. */
function withStrays(bytes: Buffer): string {
  return bytes.toString('latin1').replace(CHARACTER, (character) => {
    const own = Buffer.from(character, 'latin1');
    return isUtf8(own) ? own.toString() : decode(own, LEGACY);
  });
}
