import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { baseline } from './baseline';
import { writeBook } from './files';
import { growth } from './growth';
import { singleValues, termInsurances } from './library';
import { mixedLoad } from './load';
import { printAgainst, timed } from './measure';
import { latencyUnderLoad, throughput } from './requests';
import { variations } from './runs';
import { BenchServer } from './server';
import { kaplanMeier } from './studies';
import { comparison, extendedAssumptions, netReserve, type StoredBook } from './valuations';

const POLICIES = 1_000_000;

interface Bench {
  /** Scratch space. */
  readonly folder: string;
  readonly tables: string | undefined;
}

async function storeBook(server: BenchServer, folder: string, timing: 'duration' | 'issue_date'): Promise<StoredBook> {
  const path = join(folder, `${timing}.csv`);
  await writeBook(path, POLICIES, timing);
  return { path, id: (await server.upload('portfolios', path)).id };
}

/** Each group has a server of its own, which holds the book with whole-year durations. */
const onServer =
  (work: (server: BenchServer, book: StoredBook, folder: string) => Promise<void>) =>
  ({ folder }: Bench) =>
    BenchServer.use(folder, [], async (server) => work(server, await storeBook(server, folder, 'duration'), folder));

const GROUPS: Record<string, (bench: Bench) => Promise<void>> = {
  async library({ tables }) {
    await singleValues();
    if (tables) await termInsurances(tables);
    else console.error('Skipping the 8,250 term insurances: give the folder that holds t3299.xml to t3308.xml.');
  },
  valuation: onServer(async (server, book, folder) => {
    const dated = await storeBook(server, folder, 'issue_date');
    await netReserve(server, 'net reserve, whole years (NumPy)', book, 0.25);
    await netReserve(server, 'net reserve, issue dates (NumPy, whole years)', dated, 1.5);
    await comparison(server, book);
    await extendedAssumptions(server, 'curve, improvement and lapses (flat gross)', book);
    await extendedAssumptions(server, 'the same with issue dates (flat gross)', dated);
  }),
  import: onServer(async (server, { path }) => {
    const ours = await timed([path, path, path], async () => (await server.upload('portfolios', path)).rowCount);
    printAgainst('import: check, store, commit (pandas, parse only)', ours, baseline('read_csv.py', path, 3), 3);
  }),
  study: ({ folder }) => BenchServer.use(folder, [], (server) => kaplanMeier(server, folder)),
  requests: onServer(async (server, book) => {
    await throughput(server);
    await latencyUnderLoad(server, book);
  }),
  async run({ folder }) {
    const path = join(folder, 'run.csv');
    await writeBook(path, POLICIES, 'duration');
    await variations(folder, path);
  },
  load: onServer(mixedLoad),
  growth: ({ folder }) => growth(folder),
};

async function run(tables: string | undefined, { only }: { only: string[] }): Promise<void> {
  console.log(
    `Node.js ${process.version} on ${cpus()[0].model}. Medians; a book is ${POLICIES.toLocaleString('en')} policies.`,
  );
  console.log(
    ['work (baseline)'.padEnd(58), 'Graunt'.padStart(12), 'baseline'.padStart(12), 'ratio'.padStart(8), 'target'].join(
      '  ',
    ),
  );
  const folder = await mkdtemp(join(tmpdir(), 'graunt-bench-'));
  try {
    for (const name of only) await GROUPS[name]({ folder, tables });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

void new Command('npm run bench --')
  .argument('[tables]', "the folder that holds the SOA's t3299.xml to t3308.xml")
  .addOption(new Option('--only <groups...>').choices(Object.keys(GROUPS)).default(Object.keys(GROUPS)))
  .action(run)
  .parseAsync();
