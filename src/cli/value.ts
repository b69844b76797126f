import { createWriteStream, existsSync, statSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import { type Grouping, GROUPINGS, type GroupTotals, type Totals } from '../actuarial/book/totals';
import { RESERVE_METHODS, type ReserveMethod } from '../actuarial/contracts/methods';
import { badInput } from '../actuarial/errors';
import { Policies } from '../actuarial/portfolio/policies';
import { writeCsv } from '../files/csv';
import type { PortfolioFileOptions } from '../files/portfolios/read-portfolio';
import { BookValuation } from '../services/book-valuation';
import { policyReport } from '../services/policy-report';
import { readPortfolio } from '../services/portfolios';
import { resolveAssumptions } from '../services/scenarios';
import type { Scope } from '../services/scope';
import { FILE_OPTIONS } from './file-options';
import { enumOption, numberOption } from './options';
import { withProgress } from './progress';
import { existing, printWarnings, withScope } from './workspace';

interface ValueOptions extends PortfolioFileOptions {
  readonly table?: string;
  readonly interest?: number;
  readonly basis?: string;
  readonly valuationDate?: string;
  readonly method: ReserveMethod;
  readonly floorAtZero?: boolean;
  readonly by?: Grouping;
  readonly output?: string;
  readonly json?: boolean;
  readonly database?: string;
}

export function addValueCommand(program: Command): void {
  const command = program
    .command('value')
    .description('Value a file of policies. It needs no server, and stores nothing.')
    .argument('<policies>', 'a CSV, TSV or xlsx file')
    .option('--table <table>', "a table's id, such as sult, or a table file")
    .addOption(numberOption('--interest <rate>', 'annual effective: 0.05 is 5%'))
    .option('--basis <id>', 'a stored basis: it prices the policies, and --table and --interest stress it')
    .option('--valuation-date <date>', 'YYYY-MM-DD; today by default')
    .addOption(enumOption('--method <method>', 'the reserve method', RESERVE_METHODS).default('NET'))
    .option('--floor-at-zero', "count each policy's negative reserve as 0")
    .addOption(enumOption('--by <grouping>', 'also give the totals by group', GROUPINGS))
    .option('--output <file>', "write each policy's reserve there, as CSV")
    .option('--json', 'print the result as JSON, with every digit')
    .addOption(
      new Option('--database <location>', 'where stored tables, bases and products are').env('GRAUNT_DATABASE'),
    )
    .action(async (path: string, options: ValueOptions) => {
      if (options.basis === undefined && (options.table === undefined || options.interest === undefined)) {
        command.error('error: give --table and --interest, or else --basis');
      }
      await withScope(options.database === undefined ? ':memory:' : existing(options.database), (scope) =>
        value(scope, path, options),
      );
    });
  for (const name of ['sheet', 'decimal', 'dateOrder', 'ageBasis'] as const) command.addOption(FILE_OPTIONS[name]());
}

async function value(scope: Scope, path: string, options: ValueOptions): Promise<void> {
  const { method, floorAtZero, by, output, valuationDate = new Date().toLocaleDateString('sv') } = options;
  if (output !== undefined && isSameFile(output, path)) throw badInput('--output would overwrite the policies.');
  const { warnings: tableWarnings, ...mortality } = await mortalityOf(scope, options.table);
  const basis = { from: options.basis, interestRate: options.interest, ...mortality };
  const pricingBasis = options.basis === undefined ? undefined : { from: options.basis };
  const assumptions = await resolveAssumptions(scope, { basis, pricingBasis, valuationDate, method, floorAtZero });
  const portfolio = await withProgress(path, (file) => readPortfolio(scope, file, options));
  const valuation = new BookValuation(scope, { assumptions, portfolio, only: [] });
  const [totals, ownWarnings] = await Promise.all([valuation.totals(), valuation.warnings()]);
  const groups = by && (await valuation.groups(by));
  if (output !== undefined) {
    const { header, rows } = await policyReport(valuation);
    await pipeline(writeCsv(header, rows), createWriteStream(output));
  }

  const warnings = [...tableWarnings, ...portfolio.body.warnings, ...ownWarnings];
  const hasDates = new Policies({ ...portfolio.body, ...portfolio }).chunks.some(({ issueDay }) => issueDay);
  if (hasDates && !options.valuationDate)
    warnings.push(`Durations run to today, ${valuationDate}. --valuation-date sets another day.`);
  printWarnings(warnings);
  console.log(
    options.json ? JSON.stringify({ ...totals, groups, warnings }, null, 2) : summary(totals, method, groups),
  );
}

async function mortalityOf(scope: Scope, table: string | undefined) {
  if (table === undefined || !existsSync(table) || (await scope.loaders.tables.find(table)))
    return { table, warnings: [] };
  const { rates, warnings } = await scope.read('readTable', [{ path: table }, {}]);
  return { rates, warnings };
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false }));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

function summary(totals: Totals, method: ReserveMethod, groups: readonly GroupTotals[] = []): string {
  const money = (amount: number) => amount.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  const lines = [
    ['Policies in force', totals.policyCount.toLocaleString('en')],
    ['Sum assured', money(totals.sumAssured)],
    ['APV of benefits', money(totals.benefitsApv)],
    ['APV of expenses', money(totals.expensesApv)],
    ['APV of premiums', money(totals.premiumsApv)],
    [`Reserve (${method})`, money(totals.reserve)],
    ...groups.map(({ key, reserve }) => [`  ${key.replace(/\p{Cc}/gu, ' ') || '(none)'}`, money(reserve)]),
  ];
  const [left, right] = [0, 1].map((side) => Math.max(...lines.map((line) => line[side].length)));
  return lines.map(([label, figure]) => `${label.padEnd(left)}  ${figure.padStart(right)}`).join('\n');
}
