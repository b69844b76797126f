import { Table } from '../actuarial/mortality/table';
import type { PortfolioProduct } from '../actuarial/portfolio/policies';
import { readCurveFile } from '../files/curves/read-curves';
import type { Layout } from '../files/layout';
import { originOf } from '../files/origin';
import { readPortfolioFile } from '../files/portfolios/read-portfolio';
import { preview } from '../files/preview';
import { readScaleFile } from '../files/scales/read-scale';
import { type FileRef, Source } from '../files/source';
import { readStudyFile } from '../files/studies/read-study';
import { readTableFile } from '../files/tables/read-table';
import { draftOf, type Written } from '../store/chunked-draft';

/** A file to read. `products` are the stored ones, which a portfolio's rows may name. */
export interface Reading {
  readonly file: FileRef;
  readonly layout: Layout;
  readonly fileName?: string;
  /** About the layout. */
  readonly warnings?: readonly string[];
  readonly products?: readonly PortfolioProduct[];
}

const READERS = {
  tables: (source: Source, { layout }: Reading) => readTableFile(source, layout),
  portfolios: (source: Source, { layout, products = [] }: Reading) => readPortfolioFile(source, products, layout),
  studies: (source: Source, { layout }: Reading) => readStudyFile(source, layout),
  scales: (source: Source, { layout }: Reading) => readScaleFile(source, layout),
  curves: (source: Source, { layout }: Reading) => readCurveFile(source, layout),
};

export type ImportKind = keyof typeof READERS;

type Reader<Contents> = (source: Source, reading: Reading) => Contents;

function open({ file, warnings = [] }: Reading): Source {
  const source = new Source(file);
  source.log.warn(...warnings);
  return source;
}

/** With the warnings of its log, and its origin. */
function read<Contents extends { readonly warnings: readonly string[] }>(reader: Reader<Contents>, reading: Reading) {
  const source = open(reading);
  const contents = reader(source, reading);
  const warnings = [...new Set([...source.log.warnings, ...contents.warnings])];
  return {
    contents: { ...contents, warnings },
    origin: { ...originOf(source, reading.layout, warnings), fileName: reading.fileName },
  };
}

/** The origin stays out of the digest, which is of the contents alone. */
function readRows<Contents extends Written>(reader: Reader<Contents>, reading: Reading) {
  const { contents, origin } = read(reader, reading);
  const { body, chunks } = draftOf(contents);
  return { body: { ...body, origin }, chunks };
}

export const FILE_TASKS = {
  readTable: (reading: Reading) => read(READERS.tables, reading),
  readScale: (reading: Reading) => read(READERS.scales, reading),
  readPortfolio: (reading: Reading) => readRows(READERS.portfolios, reading),
  readCurves: (reading: Reading) => readRows(READERS.curves, reading),
  readStudy: (reading: Reading) => readRows(READERS.studies, reading),

  preview: (kind: ImportKind, reading: Reading) => {
    const source = open(reading);
    return preview(source, reading.layout, () => {
      const contents = READERS[kind](source, reading);
      const ofTable = kind === 'tables' && 'rates' in contents ? new Table({ rates: contents.rates }).warnings : [];
      return { warnings: [...new Set([...source.log.warnings, ...contents.warnings, ...ofTable])] };
    });
  },
};
