import { Parser, type ParseResult } from 'papaparse';
import { badInput } from '../../actuarial/errors';
import { decoded, encodingOf } from '../encoding';
import { narrowLetters } from '../full-width';
import type { Layout } from '../layout';
import { excerpt } from '../messages';
import type { Source } from '../source';
import type { Row, Sheet } from './sheet';

const DELIMITERS = [',', ';', '\t', '|', 'spaces'];
const MAX_ROW_LENGTH = 2 ** 20;

/** The text as each delimiter that it might have would split it. The one that gives a header is the right one. */
export function delimitedSheets(source: Source, layout: Layout): Sheet[] {
  const { name: encoding, doubt } = encodingOf(source.head, () => source.blocks(), layout.encoding);
  const [start] = textBlocks(source, encoding);
  if (start.includes('\0')) throw badInput('The file is not text. Save it as CSV or xlsx.');
  source.log.recognise({ encoding });
  if (doubt) source.log.note(doubt);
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
function* textBlocks(source: Source, encoding: string): Generator<string> {
  let afterReturn = false;
  for (const text of decoded(source.blocks(true), encoding)) {
    if (!text) continue;
    if (encoding !== 'utf-8' && text.includes('\ufffd'))
      source.log.note(`Some bytes are no characters of ${encoding}. Check the text, or set another encoding.`);
    const rest = afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    yield narrowLetters(rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest);
    afterReturn = text.endsWith('\r');
  }
  yield '\n';
}

function* parseRows(blocks: Iterable<string>, delimiter: string): Generator<Row> {
  const parser = new Parser({ delimiter, newline: '\n' });
  let [line, rest] = [1, ''];
  for (const block of blocks) {
    const text = rest + block;
    const wholeLines = text.slice(0, text.lastIndexOf('\n') + 1);
    if (wholeLines.includes('"')) {
      const { data, errors, meta } = parser.parse(wholeLines, 0, true) as ParseResult<string[]>;
      // After a stray quotation mark the parser reads on to the next one, and would swallow the rows between.
      for (const cells of data.slice(0, errors.at(0)?.row)) {
        let breaks = 0;
        for (const cell of cells) if (cell.includes('\n')) breaks += cell.split('\n').length - 1;
        yield { line, cells, isMultiline: breaks > 0 };
        line += 1 + breaks;
      }
      if (errors.length) throw brokenQuote(line);
      rest = text.slice(meta.cursor);
    } else {
      const lines = new UnquotedLines(wholeLines, delimiter);
      for (let cells = lines.next(); cells; cells = lines.next()) yield { line: line++, cells, isMultiline: false };
      rest = text.slice(wholeLines.length);
    }
    if (rest.length > MAX_ROW_LENGTH) {
      throw rest.includes('\n') ? brokenQuote(line) : badInput(`Line ${line} is longer than 1 MB.`);
    }
  }
  if (rest) throw brokenQuote(line);
}

/** Faster than the parser, which splits the text into lines and then each line again. */
class UnquotedLines {
  private start = 0;
  private nextDelimiter: number;

  constructor(
    private readonly text: string,
    private readonly delimiter: string,
  ) {
    this.nextDelimiter = text.indexOf(delimiter);
  }

  next(): string[] | undefined {
    const { text, delimiter } = this;
    let { start, nextDelimiter: at } = this;
    const end = text.indexOf('\n', start);
    if (end < 0) return undefined;
    const cells: string[] = [];
    for (; at >= 0 && at < end; at = text.indexOf(delimiter, start)) {
      cells.push(text.slice(start, at));
      start = at + 1;
    }
    cells.push(text.slice(start, end));
    this.start = end + 1;
    this.nextDelimiter = at;
    return cells;
  }
}

function brokenQuote(line: number) {
  return badInput(`Line ${line}: a quotation mark is not closed where its cell ends. Inside quotes, write " as "".`);
}
