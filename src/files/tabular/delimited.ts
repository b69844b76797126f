import { Parser, type ParseResult } from 'papaparse';
import { badInput } from '../../actuarial/errors';
import { decoderFor, detectEncoding, type Encoding } from '../encoding';
import type { Layout } from '../layout';
import { excerpt } from '../messages';
import type { Source } from '../source';
import type { Row, Sheet } from './sheet';

const DELIMITERS = [',', ';', '\t', '|', 'spaces'];
const MAX_ROW_LENGTH = 2 ** 20;

/** The text as each delimiter that it might have would split it. The one that gives a header is the right one. */
export function delimitedSheets(source: Source, layout: Layout): Sheet[] {
  const encoding = detectEncoding(source.head, source.blocks());
  const [start] = textBlocks(source, encoding);
  if (start.includes('\0')) throw badInput('The file is not text. Save it as CSV or xlsx.');
  const declared = statedDelimiter(layout) ?? /^"?sep=(.)"?[,;\t]*$/im.exec(start.slice(0, start.indexOf('\n')))?.[1];
  return (declared ? [declared] : DELIMITERS).map((delimiter) => ({
    delimiter,
    rows: () =>
      delimiter === 'spaces'
        ? spacedRows(textBlocks(source, encoding))
        : parseRows(textBlocks(source, encoding), delimiter),
  }));
}

function statedDelimiter({ delimiter }: Layout): string | undefined {
  if (delimiter === undefined) return undefined;
  if (/^(tab|\\t)$/i.test(delimiter)) return '\t';
  if (/^spaces$/i.test(delimiter)) return 'spaces';
  if (/^[^"\r\n]$/.test(delimiter)) return delimiter;
  throw badInput(`delimiter must be one character, tab or spaces, not "${excerpt(delimiter)}".`);
}

/** Any run of blanks parts two cells, unless it is within quotes. */
function* spacedRows(blocks: Iterable<string>): Generator<Row> {
  let [line, rest] = [1, ''];
  for (const block of blocks) {
    const lines = (rest + block).split('\n');
    rest = lines.pop() ?? '';
    for (const text of lines) yield { line: line++, cells: text.match(/"[^"]*"(?!\S)|\S+/g) ?? [''] };
    if (rest.length > MAX_ROW_LENGTH) throw badInput(`Line ${line} is longer than 1 MB.`);
  }
}

/** With every line end as \n, and one at the very end. */
function* textBlocks(source: Source, encoding: Encoding): Generator<string> {
  const decoder = decoderFor(encoding);
  let [read, afterReturn] = [0, false];
  for (const block of source.blocks()) {
    const text = decoder.write(Buffer.from(block.buffer, block.byteOffset, block.length));
    yield (afterReturn && text.startsWith('\n') ? text.slice(1) : text).replace(/\r\n?/g, '\n');
    afterReturn = text.endsWith('\r');
    source.reportProgress((read += block.length));
  }
  yield `${decoder.end() ?? ''}\n`;
}

function* parseRows(blocks: Iterable<string>, delimiter: string): Generator<Row> {
  const parser = new Parser({ delimiter, newline: '\n' });
  let [line, rest] = [1, ''];
  for (const block of blocks) {
    const text = rest + block;
    const wholeLines = text.slice(0, text.lastIndexOf('\n') + 1);
    const { data, errors, meta } = parser.parse(wholeLines, 0, true) as ParseResult<string[]>;
    // After a stray quotation mark the parser reads on to the next one, and would swallow the rows between.
    const brokenRow = errors.at(0)?.row ?? Infinity;
    const hasQuotes = wholeLines.includes('"');
    for (const cells of data.slice(0, brokenRow)) {
      let breaks = 0;
      if (hasQuotes) for (const cell of cells) if (cell.includes('\n')) breaks += cell.split('\n').length - 1;
      yield { line, cells, isMultiline: breaks > 0 };
      line += 1 + breaks;
    }
    if (errors.length) throw brokenQuote(line);
    rest = text.slice(meta.cursor);
    if (rest.length > MAX_ROW_LENGTH) {
      throw rest.includes('\n') ? brokenQuote(line) : badInput(`Line ${line} is longer than 1 MB.`);
    }
  }
  if (rest) throw brokenQuote(line);
}

function brokenQuote(line: number) {
  return badInput(`Line ${line}: a quotation mark is not closed where its cell ends. Inside quotes, write " as "".`);
}
