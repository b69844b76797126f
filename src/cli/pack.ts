import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { type Period, PERIODS } from '../actuarial/contracts/statement';
import { Movement } from '../services/movement';
import { valuationPack } from '../services/reports/pack';
import { capitalRequest, parseScenarioRef } from '../services/reports/requests';
import { repeated } from './file-options';
import { enumOption, flagOf, numberOption } from './options';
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

interface PackFlags extends StoredOptions, CapitalOptions {
  readonly output: string;
  readonly breakdown?: readonly string[];
  readonly period?: Period;
  readonly periods?: number;
  readonly opening?: string;
  readonly capital?: boolean;
}

export function addPackCommand(program: Command): void {
  const command = program
    .command('pack')
    .description("Write a stored scenario's inputs, warnings and results as one xlsx workbook.")
    .argument('<scenario>', SCENARIO)
    .requiredOption('--output <file>', 'where to write the workbook')
    .option(
      '--breakdown <factor>',
      'give the totals by level; repeat it for more factors; product by default',
      repeated,
    )
    .addOption(enumOption('--period <period>', 'of each row of cash flows; YEAR by default', PERIODS))
    .addOption(numberOption('--periods <count>', 'how many; by default until nothing is left', { min: 0, whole: true }))
    .option('--opening <scenario>', 'add the movement from this earlier scenario')
    .option('--capital', 'add the capital and the risk margin')
    .action(async (text: string, options: PackFlags) => {
      const idle = (['shock', ...COST_OPTIONS] as const).find((name) => options[name] !== undefined);
      if (idle && !options.capital) command.error(`error: ${flagOf(idle)} needs --capital`);
      await pack(text, options);
    });
  addStoredOptions(addCapitalOptions(command));
}

async function pack(text: string, options: PackFlags): Promise<void> {
  const { breakdown: by, period, periods } = options;
  const capital = options.capital ? capitalRequest(options.shock ?? [], options) : undefined;
  const opening = options.opening === undefined ? undefined : parseScenarioRef('--opening', options.opening);
  const { workbook, warnings } = await onStored(options, async (scope, where) => {
    const { scenario, valuation } = await storedValuation(scope, text, where);
    const movement = opening && (await Movement.between(scope, opening, scenario, where));
    return {
      workbook: await valuationPack(scenario, valuation, { by, period, periods, movement, capital }),
      warnings: await (movement ?? valuation).warnings(),
    };
  });
  await writeFile(options.output, workbook);
  printWarnings(warnings);
}
