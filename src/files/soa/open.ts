import { badInput } from '../../actuarial/errors';
import { type Layout, withoutBlanks } from '../layout';
import type { Source } from '../source';
import { sheetsOf } from '../tabular/open';
import type { Sheet } from '../tabular/sheet';
import { isXml, MAX_XML_BYTES, parseXml } from '../xml';
import { isSoaExport, readSoaExport } from './csv-export';
import type { SoaDocument } from './document';
import { readXtbml } from './xtbml';

const OF_SHEETS = ['headerRow', 'rows', 'map', 'set', 'unit', 'recode', 'only'] as const;

interface Opened {
  readonly document?: SoaDocument;
  readonly sheets: Sheet[];
}

/** A file of the SOA's in either of its formats, or else the sheets of an ordinary tabular file. */
export function openTableFile(source: Source, layout: Layout): Opened {
  const opened = open(source, layout);
  const idle = OF_SHEETS.filter((parameter) => withoutBlanks(layout)[parameter] !== undefined);
  if (opened.document && idle.length) {
    throw badInput(`The SOA's files describe themselves: leave out ${idle.join(' and ')}, and choose with part.`);
  }
  return opened;
}

function open(source: Source, layout: Layout): Opened {
  if (isXml(source.head))
    return { document: readXtbml(parseXml(source.whole('An XML file', MAX_XML_BYTES))), sheets: [] };
  const sheets = sheetsOf(source, layout);
  const exported = sheets.find(isSoaExport);
  // The SOA exports in Windows-1252, so that encoding is no guess.
  if (exported && source.log.recognised.encoding === 'windows-1252') source.log.dropNotes();
  return { document: exported && readSoaExport(exported), sheets };
}
