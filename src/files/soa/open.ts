import type { Layout } from '../layout';
import type { Source } from '../source';
import { sheetsOf } from '../tabular/open';
import type { Sheet } from '../tabular/sheet';
import { isXml, MAX_XML_BYTES, parseXml } from '../xml';
import { isSoaExport, readSoaExport } from './csv-export';
import type { SoaDocument } from './document';
import { readXtbml } from './xtbml';

/** A file of the SOA's in either of its formats, or else the sheets of an ordinary tabular file. */
export function openTableFile(source: Source, layout: Layout): { document?: SoaDocument; sheets: Sheet[] } {
  if (isXml(source.head))
    return { document: readXtbml(parseXml(source.whole('An XML file', MAX_XML_BYTES))), sheets: [] };
  const sheets = sheetsOf(source, layout);
  const exported = sheets.find(isSoaExport);
  return { document: exported && readSoaExport(exported), sheets };
}
