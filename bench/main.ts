import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { baseline } from './baseline';
import { censusExperience } from './census';
import { writeBook } from './files';
import { growth } from './growth';
import { singleValues, termInsurances } from './library';
import { basicTerm } from './lifelib';
import { mixedLoad } from './load';
import { printAgainst, timed } from './measure';
import type { Workspace } from './real/books';
import { REAL_GROUPS } from './real/groups';
import { tenTimesTheBook } from './real/memory';
import { latencyUnderLoad, throughput } from './requests';
import { variations } from './runs';
import { BenchServer } from './server';
import { kaplanMeier } from './studies';
import { comparison, extendedAssumptions, netReserve, type StoredBook } from './valuations';

interface Options {
  readonly only: string[];
  readonly policies: number;
  readonly lifelib?: string;
}

interface Bench extends Workspace, Options {
  readonly tables: string | undefined;
}

async function storeBook(
  server: BenchServer,
  { folder, policies }: Bench,
  timing: 'duration' | 'issue_date',
): Promise<StoredBook> {
  const path = join(folder, `${timing}.csv`);
  await writeBook(path, policies, timing);
  return { path, id: (await server.upload('portfolios', path)).id };
}

/** Each group has a server of its own, which holds the book with whole-year durations. */
const onServer = (work: (server: BenchServer, book: StoredBook, bench: Bench) => Promise<void>) => (bench: Bench) =>
  BenchServer.use(bench.folder, [], async (server) => work(server, await storeBook(server, bench, 'duration'), bench));

const GROUPS: Record<string, (bench: Bench) => Promise<void>> = {
  ...REAL_GROUPS,
  async lifelib({ folder, lifelib }) {
    if (lifelib) await basicTerm(folder, lifelib);
    else console.error("Skipping lifelib's BasicTerm_ME: give its folder with --lifelib.");
  },
  async library({ tables }) {
    await singleValues();
    if (tables) await termInsurances(tables);
    else console.error('Skipping the 8,250 term insurances: give the folder that holds t3299.xml to t3308.xml.');
  },
  valuation: onServer(async (server, book, bench) => {
    const dated = await storeBook(server, bench, 'issue_date');
    await netReserve(server, 'net reserve, whole years (NumPy)', book, 0.25);
    await comparison(server, book);
    await netReserve(server, 'net reserve, issue dates (NumPy, whole years)', dated, 1.5);
  }),
  assumptions: onServer(async (server, book, bench) => {
    const dated = await storeBook(server, bench, 'issue_date');
    await extendedAssumptions(server, 'curve, improvement and lapses (flat gross)', book);
    await extendedAssumptions(server, 'the same with issue dates (flat gross)', dated);
  }),
  import: onServer(async (server, { path }) => {
    const ours = await timed([path, path, path], async () => (await server.upload('portfolios', path)).rowCount);
    const previews = await timed(
      [path, path, path],
      async () => (await server.preview('portfolios', path)).totals.rowsRead,
    );
    const pandas = baseline('read_csv.py', path, 3);
    printAgainst('import: check, store, commit (pandas, parse only)', ours, pandas, 3);
    printAgainst('preview: check, store nothing (pandas, parse only)', previews, pandas, 3);
  }),
  study: ({ folder }) => BenchServer.use(folder, [], (server) => kaplanMeier(server, folder)),
  census: censusExperience,
  requests: onServer(async (server, book) => {
    await throughput(server);
    await latencyUnderLoad(server, book);
  }),
  async run({ folder, policies }) {
    const path = join(folder, 'run.csv');
    await writeBook(path, policies, 'duration');
    await variations(folder, path);
  },
  load: onServer(mixedLoad),
  async growth(bench) {
    await growth(bench.folder, bench.policies);
    await tenTimesTheBook(bench);
  },
};

async function run(tables: string | undefined, options: Options): Promise<void> {
  console.log(
    `Node.js ${process.version} on ${cpus()[0].model}. Medians; a book is ${options.policies.toLocaleString('en')} policies.`,
  );
  console.log(
    ['work (baseline)'.padEnd(58), 'Graunt'.padStart(12), 'baseline'.padStart(12), 'ratio'.padStart(8), 'target'].join(
      '  ',
    ),
  );
  const folder = await mkdtemp(join(tmpdir(), 'graunt-bench-'));
  try {
    for (const name of options.only) await GROUPS[name]({ ...options, folder, tables });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

void new Command('npm run bench --')
  .argument('[tables]', "the folder that holds the SOA's t3299.xml to t3308.xml")
  .addOption(new Option('--only <groups...>').choices(Object.keys(GROUPS)).default(Object.keys(GROUPS)))
  .option('--policies <n>', 'the size of a book; the targets are for the default', parseCount, 1_000_000)
  .option('--lifelib <folder>', "the folder that holds BasicTerm_ME's portfolio.csv and mort_table.xlsx")
  .action(run)
  .parseAsync();
