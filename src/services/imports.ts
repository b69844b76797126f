import { badInput } from '../actuarial/errors';
import { type Layout, overlaid, type Parameter } from '../files/layout';
import { layoutLike, type Origin } from '../files/origin';
import type { Preview } from '../files/preview';
import type { ControlTotals } from '../files/reading-log';
import type { FileRef } from '../files/source';
import type { ChunkedDraft } from '../store/chunked-draft';
import type { ChunkedRepository } from '../store/chunked-repository';
import { checkName, type Stored } from '../store/repository';
import type { ImportKind, Reading } from '../workers/file-tasks';
import { storeChunked } from './chunked';
import { nameFor, type Naming } from './naming';
import type { Scope } from './scope';
import { importTable, tableWarnings } from './tables';

export interface ImportRequest extends Naming {
  readonly file: FileRef;
  readonly fileName?: string;
  readonly layout: Layout;
  /** The id of an earlier import of the same kind, whose layout holds wherever this one's is silent. */
  readonly like?: string;
}

export interface Imported {
  readonly id: string;
  readonly name: string;
  readonly rowCount: number;
  readonly warnings: readonly string[];
  readonly sha256?: string;
  readonly layout?: Layout;
  readonly totals?: ControlTotals;
}

type FromFile = Stored<{ readonly origin?: Origin }>;

interface Importer {
  /** The parts of a layout that mean something for this kind of file. */
  readonly parameters: readonly Parameter[];
  stored(scope: Scope, id: string): Promise<FromFile>;
  store(scope: Scope, reading: Reading, naming: Naming): Promise<FromFile & Pick<Imported, 'rowCount' | 'warnings'>>;
}

const COMMON = [
  'sheet',
  'encoding',
  'delimiter',
  'decimal',
  'headerRow',
  'rows',
  'map',
  'set',
  'unit',
  'recode',
  'only',
] as const;

async function storeRows<Legend extends { rowCount: number }>(
  scope: Scope,
  repository: ChunkedRepository<Legend>,
  naming: Naming,
  draft: ChunkedDraft<Legend>,
) {
  const stored = await storeChunked(scope, repository, nameFor(naming), draft);
  return { ...stored, rowCount: stored.body.rowCount, warnings: stored.body.warnings };
}

/** Each kind of file, by the name that its route and its command share. */
export const IMPORTERS: Record<ImportKind, Importer> = {
  tables: {
    parameters: [...COMMON, 'column', 'scale', 'part', 'selectLayout', 'extendTo'],
    stored: ({ loaders }, id) => loaders.tables.get(id),
    async store(scope, reading, naming) {
      const stored = await importTable(scope, reading, naming);
      const { firstAge = 0, qx, lx } = stored.body.spec.rates ?? {};
      const rowCount = Math.min((qx ?? lx ?? []).length, stored.table.ages.last - firstAge + 1);
      return { ...stored, rowCount, warnings: tableWarnings(stored) };
    },
  },
  portfolios: {
    parameters: [...COMMON, 'dateOrder', 'ageBasis', 'factor', 'asAt'],
    stored: ({ loaders }, id) => loaders.portfolios.get(id),
    store: async (scope, reading, naming) =>
      storeRows(scope, scope.store.portfolios, naming, await scope.read('readPortfolio', [reading])),
  },
  studies: {
    parameters: [...COMMON, 'dateOrder', 'ageBasis', 'diedValue', 'windowStart', 'windowEnd', 'factor', 'asAt'],
    stored: ({ loaders }, id) => loaders.studies.get(id),
    store: async (scope, reading, naming) =>
      storeRows(scope, scope.store.studies, naming, await scope.read('readStudy', [reading])),
  },
  scales: {
    parameters: [...COMMON, 'column', 'scale', 'part'],
    stored: ({ loaders }, id) => loaders.scales.get(id),
    async store(scope, reading, naming) {
      const { contents, origin } = await scope.read('readScale', [reading]);
      const { name, ...body } = contents;
      const stored = await scope.write((transaction) =>
        scope.store.scales.insert(transaction, { name: nameFor(naming, name), body: { ...body, origin } }),
      );
      return { ...stored, rowCount: body.spec.rates.length, warnings: body.warnings };
    },
  },
  curves: {
    parameters: [...COMMON, 'column', 'scale', 'rateKind', 'compounding'],
    stored: ({ loaders }, id) => loaders.curveSets.get(id),
    store: async (scope, reading, naming) =>
      storeRows(scope, scope.store.curveSets, naming, await scope.read('readCurves', [reading])),
  },
};

/** Stores all of a file, or none of it. */
export async function importFile(scope: Scope, kind: ImportKind, request: ImportRequest): Promise<Imported> {
  if (request.name !== undefined) checkName(request.name);
  const reading = await readingOf(scope, kind, request);
  const { id, name, rowCount, warnings, body } = await IMPORTERS[kind].store(scope, reading, request);
  const { sha256, layout, totals } = body.origin ?? {};
  return { id, name, rowCount, warnings, sha256, layout, totals };
}

export async function previewFile(scope: Scope, kind: ImportKind, request: ImportRequest): Promise<Preview> {
  return scope.read('preview', [kind, await readingOf(scope, kind, request)]);
}

/** All that a worker needs to read the file. */
export async function readingOf(
  scope: Scope,
  kind: ImportKind,
  { file, fileName, layout, like }: ImportRequest,
): Promise<Reading> {
  const products = kind === 'portfolios' ? await scope.store.products.all() : [];
  const inherited = like === undefined ? {} : await inheritedLayout(scope, kind, like);
  return {
    file,
    fileName: fileName === undefined ? undefined : nameFor({ fallbackName: fileName }),
    layout: overlaid(inherited, layout),
    warnings: limitsInherited(inherited, layout),
    products: products.map(({ id, name, body }) => ({ id, name, spec: body })),
  };
}

async function inheritedLayout(scope: Scope, kind: ImportKind, id: string): Promise<Layout> {
  const { name, body } = await IMPORTERS[kind].stored(scope, id);
  if (body.origin) return layoutLike(body.origin);
  throw badInput(
    `like names "${name}", which has no layout: it was not read from a file, or was stored before layouts were kept.`,
  );
}

/** A last line or a last day that suited the earlier file may cut this one short. */
function limitsInherited(inherited: Layout, stated: Layout): string[] {
  const limits = (['rows', 'windowEnd'] as const).filter(
    (name) => stated[name] === undefined && /\d$/.test(inherited[name] ?? ''),
  );
  return limits.map(
    (name) =>
      `like brought ${name}=${inherited[name] ?? ''} from the earlier file. If this one runs further, give ${name} again.`,
  );
}
