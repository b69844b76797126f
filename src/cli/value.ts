import { type Command, Option } from 'commander';
import { type Grouping, GROUPINGS, type Totals } from '../actuarial/book/totals';
import { RESERVE_METHODS, type ReserveMethod } from '../actuarial/contracts/methods';
import { PERIODS } from '../actuarial/contracts/statement';
import { parseFilters } from '../actuarial/levels';
import { Policies } from '../actuarial/portfolio/policies';
import { checkSegmentFactors, type ValuationOptions } from '../actuarial/scenarios/scenario';
import type { Layout } from '../files/layout';
import { BookValuation } from '../services/book-valuation';
import { IMPORTERS, readingOf } from '../services/imports';
import { resolveAssumptions } from '../services/scenarios';
import type { Scope } from '../services/scope';
import { IN_MEMORY } from '../store/database';
import { aligned, money } from './figures';
import { addLayoutOptions, layoutIn, repeated } from './file-options';
import { enumOption, flagOf, numberOption } from './options';
import { withProgress } from './progress';
import { basesOf, type BasisOptions } from './value-bases';
import { checkOutputs, type OutputOptions, writeOutputs } from './value-outputs';
import { existing, printWarnings, withScope } from './workspace';

interface ValueOptions extends Layout, BasisOptions, OutputOptions, Partial<ValuationOptions> {
  readonly method: ReserveMethod;
  readonly where?: readonly string[];
  readonly by?: Grouping;
  readonly json?: boolean;
  readonly like?: string;
  readonly database?: string;
}

/** Options that mean nothing without another. */
const NEEDS = [
  ['period', 'cashFlows'],
  ['periods', 'cashFlows'],
  ['breakdownOutput', 'breakdown'],
] as const;

/** Inputs of the API that a warning offers as its remedy, and that here are flags. */
const REMEDIES = /\b(includeFutureIssues|capNetPremium|paymentsDueSettled)\b/g;

export function addValueCommand(program: Command): void {
  const command = program
    .command('value')
    .description('Value a file of policies. It needs no server, and stores nothing.')
    .argument('<policies>', 'a CSV, TSV or xlsx file')
    .option('--table <table>', "a table's id, such as sult, or a table file")
    .addOption(numberOption('--interest <rate>', 'annual effective: 0.05 is 5%'))
    .option(
      '--basis <basis>',
      "a basis's id or JSON file: it prices the policies, and --table and --interest stress it",
    )
    .option('--pricing-basis <basis>', 'another id or JSON file, to price the policies on')
    .option('--valuation-date <date>', 'YYYY-MM-DD; today by default')
    .addOption(enumOption('--method <method>', 'the reserve method', RESERVE_METHODS).default('NET'))
    .addOption(enumOption('--net-premium-basis <basis>', 'where net premiums come from', ['VALUATION', 'PRICING']))
    .option('--floor-at-zero', "count each policy's negative reserve as 0")
    .option('--cap-net-premium', "limit each policy's net premium to its contractual one")
    .option('--payments-due-settled', 'take the payments in advance on the valuation date as made')
    .option('--include-future-issues', 'also value the rows issued after the valuation date')
    .option('--where <factor:level>', 'value only these policies; repeat it for more levels or factors', repeated)
    .addOption(enumOption('--by <grouping>', 'also give the totals by group', GROUPINGS).conflicts('breakdown'))
    .option('--breakdown <factor>', 'also give the totals by level; repeat it for more factors', repeated)
    .option('--breakdown-output <file>', 'write those totals there, as CSV')
    .option('--output <file>', "write each policy's reserve there, as CSV")
    .option('--cash-flows <file>', 'write the expected cash flows there, as CSV')
    .addOption(enumOption('--period <period>', 'of each row of cash flows; YEAR by default', PERIODS))
    .addOption(numberOption('--periods <count>', 'how many; by default until nothing is left', { min: 0, whole: true }))
    .option('--json', 'print the result as JSON, with every digit')
    .addOption(
      new Option('--database <location>', 'where stored tables, bases and products are').env('GRAUNT_DATABASE'),
    )
    .action(async (path: string, options: ValueOptions) => {
      if (options.basis === undefined && (options.table === undefined || options.interest === undefined)) {
        command.error('error: give --table and --interest, or else --basis');
      }
      for (const [name, needed] of NEEDS) {
        if (options[name] !== undefined && options[needed] === undefined)
          command.error(`error: ${flagOf(name)} needs ${flagOf(needed)}`);
      }
      await withScope(options.database === undefined ? IN_MEMORY : existing(options.database), 'read', (scope) =>
        value(scope, path, options),
      );
    });
  addLayoutOptions(command, IMPORTERS.portfolios.parameters);
}

async function value(scope: Scope, path: string, options: ValueOptions): Promise<void> {
  const { method, by, valuationDate = new Date().toLocaleDateString('sv') } = options;
  checkOutputs(options, {
    'the policies': path,
    'the table': options.table,
    'the basis': options.basis,
    'the pricing basis': options.pricingBasis,
    'the database': options.database,
  });
  const where = parseFilters('--where', options.where ?? []);
  const { warnings: tableWarnings, ...bases } = await basesOf(scope, options);
  const assumptions = await resolveAssumptions(scope, { ...options, ...bases, valuationDate });
  const portfolio = await withProgress(path, async (file) => {
    const layout = layoutIn(options, IMPORTERS.portfolios.parameters);
    return scope.read('readPortfolio', [await readingOf(scope, 'portfolios', { file, layout, like: options.like })]);
  });
  checkSegmentFactors(assumptions, portfolio.body);

  const valuation = await new BookValuation(scope, { assumptions, portfolio, only: [] }).only(where);
  const [totals, ownWarnings] = await Promise.all([valuation.totals(), valuation.warnings()]);
  const groups = by && (await valuation.groups(by));
  const breakdown = options.breakdown && (await breakdownOf(valuation, options.breakdown));
  await writeOutputs(valuation, options);

  const ofFiles = [...tableWarnings, ...portfolio.body.warnings];
  const warnings = [
    ...ofFiles,
    ...ownWarnings.filter((warning) => !ofFiles.includes(warning)).map((warning) => warning.replace(REMEDIES, flagOf)),
  ];
  const hasDates = new Policies({ ...portfolio.body, ...portfolio }).chunks.some(({ issueDay }) => issueDay);
  if (hasDates && !options.valuationDate)
    warnings.push(`Durations run to today, ${valuationDate}. --valuation-date sets another day.`);
  printWarnings(warnings);
  if (options.json) {
    console.log(JSON.stringify({ ...totals, groups, breakdown, warnings }, null, 2));
    return;
  }
  const parts = groups?.map(({ key, reserve }) => ({ levels: [key], reserve })) ?? breakdown ?? [];
  console.log(summary(totals, method, parts));
}

async function breakdownOf(valuation: BookValuation, by: readonly string[]) {
  const parts = await valuation.breakdown(by);
  return Promise.all(parts.map(async ({ levels, result }) => ({ levels, ...(await result.totals()) })));
}

interface Part {
  readonly levels: readonly string[];
  readonly reserve: number;
}

function summary(totals: Totals, method: ReserveMethod, parts: readonly Part[]): string {
  const printable = (level: string) => level.replace(/\p{Cc}/gu, ' ') || '(none)';
  const lines = [
    ['Policies in force', totals.policyCount.toLocaleString('en')],
    ['Sum assured', money(totals.sumAssured)],
    ['APV of benefits', money(totals.benefitsApv)],
    ['APV of expenses', money(totals.expensesApv)],
    ['APV of premiums', money(totals.premiumsApv)],
    [`Reserve (${method})`, money(totals.reserve)],
    ...parts.map(({ levels, reserve }) => [`  ${levels.map(printable).join(', ')}`, money(reserve)]),
  ];
  return aligned(lines);
}
