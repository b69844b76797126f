import type { CurveFileOptions } from '../files/curves/read-curves';
import type { PortfolioFileOptions } from '../files/portfolios/read-portfolio';
import type { FileRef } from '../files/source';
import type { StudyFileOptions } from '../files/studies/read-study';
import type { TableFileOptions } from '../files/tables/table-file';
import type { ChunkedDraft } from '../store/chunked-draft';
import type { ChunkedRepository } from '../store/chunked-repository';
import { checkName } from '../store/repository';
import { storeChunked } from './chunked';
import { nameFor, type Naming } from './naming';
import { readPortfolio } from './portfolios';
import type { Scope } from './scope';
import { importTable, tableWarnings } from './tables';

export interface ImportOptions extends TableFileOptions, PortfolioFileOptions, StudyFileOptions, CurveFileOptions {
  readonly name?: string;
}

type Request = ImportOptions & Naming;

export interface Imported {
  readonly id: string;
  readonly name: string;
  readonly rowCount: number;
  readonly warnings: readonly string[];
}

interface Importer {
  /** The options that mean something for this kind of file. */
  readonly parameters: readonly (keyof ImportOptions)[];
  store(scope: Scope, file: FileRef, options: Request): Promise<Imported>;
}

const COMMON = ['name', 'sheet', 'decimal'] as const;

async function storeRows<Legend extends { rowCount: number }>(
  scope: Scope,
  repository: ChunkedRepository<Legend>,
  naming: Naming,
  draft: ChunkedDraft<Legend>,
): Promise<Imported> {
  const { id, name, body } = await storeChunked(scope, repository, nameFor(naming), draft);
  return { id, name, rowCount: body.rowCount, warnings: body.warnings };
}

/** Each kind of file, by the name that its route and its command share. */
export const IMPORTERS = {
  tables: {
    parameters: [...COMMON, 'column', 'scale', 'part', 'selectLayout'],
    async store(scope, file, options) {
      const stored = await importTable(scope, file, options);
      const { firstAge = 0, qx, lx } = stored.body.spec.rates ?? {};
      const rowCount = Math.min((qx ?? lx ?? []).length, stored.table.ages.last - firstAge + 1);
      return { ...stored, rowCount, warnings: tableWarnings(stored) };
    },
  },
  portfolios: {
    parameters: [...COMMON, 'dateOrder', 'ageBasis', 'factor'],
    store: async (scope, file, options) =>
      storeRows(scope, scope.store.portfolios, options, await readPortfolio(scope, file, options)),
  },
  studies: {
    parameters: [...COMMON, 'dateOrder', 'diedValue', 'windowStart', 'windowEnd'],
    store: async (scope, file, options) =>
      storeRows(scope, scope.store.studies, options, await scope.read('readStudy', [file, options])),
  },
  scales: {
    parameters: ['name', 'part'],
    async store(scope, file, options) {
      const { name, ...body } = await scope.read('readScale', [file, options.part]);
      const stored = await scope.write((transaction) =>
        scope.store.scales.insert(transaction, { name: nameFor(options, name), body }),
      );
      return { ...stored, rowCount: body.spec.rates.length, warnings: body.warnings };
    },
  },
  curves: {
    parameters: [...COMMON, 'column', 'scale'],
    store: async (scope, file, options) =>
      storeRows(scope, scope.store.curveSets, options, await scope.read('readCurves', [file, options])),
  },
} satisfies Record<string, Importer>;

export type ImportKind = keyof typeof IMPORTERS;

/** Stores all of a file, or none of it. */
export async function importFile(scope: Scope, kind: ImportKind, file: FileRef, options: Request): Promise<Imported> {
  if (options.name !== undefined) checkName(options.name);
  const { id, name, rowCount, warnings } = await IMPORTERS[kind].store(scope, file, options);
  return { id, name, rowCount, warnings };
}
