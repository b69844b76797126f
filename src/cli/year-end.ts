import { writeFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { type CsvCell, writeCsv } from '../files/csv';
import { BookCapital } from '../services/capital';
import { Movement } from '../services/movement';
import type { Report } from '../services/reports/report';
import { capitalRequest, parseScenarioRef } from '../services/reports/requests';
import { capitalFigures, movementReport, reportOfCapital } from '../services/reports/year-end';
import { aligned, money } from './figures';
import { flagOf } from './options';
import {
  addCapitalOptions,
  addStoredOptions,
  type CapitalOptions,
  COST_OPTIONS,
  onStored,
  SCENARIO,
  type StoredOptions,
  storedValuation,
} from './stored';
import { printWarnings } from './workspace';

interface PrintOptions extends StoredOptions {
  readonly json?: boolean;
}

interface Result {
  readonly report: Report;
  /** With the API's names. */
  readonly figures: object;
  readonly warnings: readonly string[];
}

function addPrintOptions(command: Command): void {
  addStoredOptions(command)
    .option('--output <file>', 'also write the figures there, as CSV')
    .option('--json', 'print the result as JSON, with every digit');
}

export function addMovementCommand(program: Command): void {
  const command = program
    .command('movement')
    .description("Explain how one stored scenario's reserve became a later one's.")
    .argument('<opening>', `the earlier scenario: ${SCENARIO}`)
    .argument('<closing>', 'the later one')
    .action(async (opening: string, closing: string, options: PrintOptions) => {
      const from = parseScenarioRef('The opening scenario', opening);
      const to = parseScenarioRef('The closing scenario', closing);
      const result = await onStored(options, async (scope, where) => {
        const movement = await Movement.between(scope, from, to, where);
        const [steps, attribution, warnings] = await Promise.all([
          movement.steps(),
          movement.attribution(),
          movement.warnings(),
        ]);
        return { report: await movementReport(movement), figures: { ...steps, attribution }, warnings };
      });
      await print(result, options);
    });
  addPrintOptions(command);
}

export function addCapitalCommand(program: Command): void {
  const command = program
    .command('capital')
    .description("Give a stored scenario's capital for life underwriting risk, and its risk margin.")
    .argument('<scenario>', SCENARIO)
    .action(async (text: string, options: PrintOptions & CapitalOptions & { readonly riskMargin: boolean }) => {
      const idle = options.riskMargin ? undefined : COST_OPTIONS.find((name) => options[name] !== undefined);
      if (idle) command.error(`error: ${flagOf(idle)} has no effect with --no-risk-margin`);
      const request = capitalRequest(options.shock ?? [], options);
      const result = await onStored(options, async (scope, where) => {
        const { valuation } = await storedValuation(scope, text, where);
        const [figures, warnings] = await Promise.all([
          options.riskMargin ? capitalFigures(valuation, request) : new BookCapital(valuation, request.shocks).now(),
          valuation.warnings(),
        ]);
        return { report: reportOfCapital(figures), figures, warnings };
      });
      await print(result, options);
    });
  addCapitalOptions(command).addOption(new Option('--no-risk-margin', 'leave it out, since it takes most of the time'));
  addPrintOptions(command);
}

async function print({ report, figures, warnings }: Result, { output, json }: PrintOptions): Promise<void> {
  if (output !== undefined) await writeFile(output, writeCsv(report.header, report.rows));
  printWarnings(warnings);
  console.log(json ? JSON.stringify({ ...figures, warnings }, null, 2) : aligned([...report.rows].map(lineOf)));
}

/** A row has a name and an amount. One that starts with blanks is a part of the row above. */
function lineOf(row: readonly CsvCell[]): string[] {
  const [name, amount] = row.filter((cell) => cell !== undefined);
  const label = String(name)
    .replaceAll('_', ' ')
    .replace(/^./, (letter) => letter.toUpperCase());
  return [row[0] === undefined ? `  ${label}` : label, money(Number(amount))];
}
