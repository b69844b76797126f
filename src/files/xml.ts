import { XMLParser } from 'fast-xml-parser';
import { badInput, GrauntError } from '../actuarial/errors';
import { decodeText } from './encoding';
import { excerpt } from './messages';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
  /** As an editor numbers it. */
  readonly line: number;
}

/** The parser holds a whole document in memory. */
export const MAX_XML_BYTES = 16 * 1024 * 1024;
/** Parsing blocks the thread, for a time that goes by elements more than by bytes. */
const MAX_ELEMENTS = 250_000;
const MAX_DEPTH = 50;
const SNIFFED_LENGTH = 1024;

export function isXml(content: Uint8Array): boolean {
  return /^\s*<[?!a-z]/i.test(decodeText(content.subarray(0, SNIFFED_LENGTH)));
}

/** The root element of a well-formed document that has no DOCTYPE. */
export function parseXml(content: Uint8Array): XmlElement {
  const text = decodeText(content).replace(/\r\n?/g, '\n');
  const lines = checkTags(text).values();
  const roots = toElements(parseNodes(text), () => lines.next().value ?? 0);
  if (roots.length !== 1) throw badInput(`An XML file must have one root element, not ${roots.length}.`);
  return roots[0];
}

const MARKUP = new RegExp(
  [
    /\n/,
    /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>/,
    /<(\/?)([a-z_][\w:.-]*)(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*')){0,100}\s*(\/?)>/,
    /<(?:!DOCTYPE)?/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gis',
);

/**
 * Checks that tags pair up, and returns the line of each element in document order.
 * The parser accepts a file cut short, which would read as a shorter life table.
 */
function checkTags(text: string): number[] {
  const lines: number[] = [];
  const open: string[] = [];
  let line = 1;
  const fault = (problem: string) => badInput(`The XML is malformed at line ${line}: ${problem}.`);
  for (const [markup, closes, name, closesItself] of text.matchAll(MARKUP)) {
    if (markup.toUpperCase() === '<!DOCTYPE') throw badInput(`Line ${line}: a DOCTYPE is not allowed. Remove it.`);
    if (markup === '<') throw fault('a tag is broken, or the file is cut short');
    if (closes) {
      if (open.pop() !== name) throw fault(`</${excerpt(name)}> does not close the element open there`);
    } else if (name) {
      if (lines.push(line) > MAX_ELEMENTS) {
        throw new GrauntError('LIMIT_EXCEEDED', `An XML file may have at most ${MAX_ELEMENTS} elements.`);
      }
      if (!closesItself && open.push(name) > MAX_DEPTH) throw fault(`elements nest more than ${MAX_DEPTH} deep`);
    }
    line += markup.split('\n').length - 1;
  }
  const unclosed = open.pop();
  if (unclosed) throw fault(`the file is cut short inside <${excerpt(unclosed)}>`);
  return lines;
}

/** The parser's ordered form: text, or one key that names the element and holds its children. */
type ParsedNode = { '#text'?: string; ':@'?: Record<string, string> } & Record<string, unknown>;

function parseNodes(text: string): ParsedNode[] {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    removeNSPrefix: true,
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
  });
  try {
    return parser.parse(text) as ParsedNode[];
  } catch (error) {
    throw badInput(`The XML is malformed: ${excerpt(error instanceof Error ? error.message : String(error), 200)}`);
  }
}

function toElements(nodes: readonly ParsedNode[], nextLine: () => number): XmlElement[] {
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== '#text' && key !== ':@');
    if (name === undefined) return [];
    const content = node[name] as ParsedNode[];
    const line = nextLine();
    const text = unescapeXml(content.map((child) => child['#text'] ?? '').join('')).trim();
    return { name, attributes: node[':@'] ?? {}, text, line, children: toElements(content, nextLine) };
  });
}

const ESCAPES: Partial<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&apos;': "'",
};

/** The parser's own expansion leaves numeric references, such as &#8211;, as they are. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:[a-z]+|#(\d{1,6}|x[\da-f]{1,5}));/gi, (reference, code?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ESCAPES[reference] ?? reference),
  );
}
