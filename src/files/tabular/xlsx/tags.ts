import { unescapeXml } from '../../xml';
import { damaged } from './archive';

const TAG =
  /<(\/?)(?:[\w.-]+:)?([\w.-]+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*')){0,100})\s*(\/?)>|<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>/sy;
const TEXT = /<!\[CDATA\[(.*?)\]\]>|([^<]+)/sy;
const attributePatterns = new Map<string, RegExp>();

/** Steps through a part's tags. A sheet has millions, which is too many to build a tree of. */
export class Tags {
  /** Without any namespace prefix. */
  name = '';
  /** An empty element both opens and closes. */
  opens = false;
  closes = false;
  private attributes = '';
  private at = 0;
  private depth = 0;

  constructor(private readonly xml: string) {}

  next(): boolean {
    while ((TAG.lastIndex = this.xml.indexOf('<', this.at)) >= 0) {
      const match = TAG.exec(this.xml);
      if (!match) throw damaged('its XML is malformed');
      this.at = TAG.lastIndex;
      if (!match[2]) continue;
      this.name = match[2];
      this.attributes = match[3];
      this.opens = !match[1];
      this.closes = !this.opens || match[4] === '/';
      this.depth += Number(this.opens) - Number(this.closes);
      return true;
    }
    if (this.depth !== 0) throw damaged('its XML is cut short');
    return false;
  }

  /** Steps to the next tag, unless that closes the element `name`. */
  nextWithin(name: string): boolean {
    return !(this.closes && this.name === name) && this.next() && !(this.closes && this.name === name);
  }

  attribute(name: string): string | undefined {
    let pattern = attributePatterns.get(name);
    if (!pattern) attributePatterns.set(name, (pattern = new RegExp(`[\\s:]${name}\\s*=\\s*("[^"]*"|'[^']*')`)));
    const quoted = pattern.exec(this.attributes)?.[1];
    return quoted && unescapeXml(quoted.slice(1, -1));
  }

  /** The text of the element that has just opened. */
  text(): string {
    if (this.closes) return '';
    let text = '';
    TEXT.lastIndex = this.at;
    for (let match = TEXT.exec(this.xml); match; match = TEXT.exec(this.xml)) {
      text += match.at(1) ?? unescapeXml(match[2]);
    }
    return text;
  }

  /** The runs of the string in the element that has just opened, without any phonetic guide. */
  richText(): string {
    const { name } = this;
    let [text, isGuide] = ['', false];
    while (this.nextWithin(name)) {
      if (this.name === 'rPh') isGuide = !this.closes;
      else if (this.name === 't' && !isGuide) text += this.text();
    }
    return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

/** Stops at the start of each element called `name`. */
export function* elements(xml: string, name: string): Generator<Tags> {
  const tags = new Tags(xml);
  while (tags.next()) if (tags.opens && tags.name === name) yield tags;
}
