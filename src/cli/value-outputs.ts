import { createWriteStream, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Period } from '../actuarial/contracts/statement';
import { badInput } from '../actuarial/errors';
import { writeCsv } from '../files/csv';
import type { BookValuation } from '../services/book-valuation';
import { breakdownReport, cashFlowReport } from '../services/reports/book';
import { policyReport } from '../services/reports/policies';
import type { Report } from '../services/reports/report';
import { flagOf } from './options';

const OUTPUTS = ['output', 'cashFlows', 'breakdownOutput'] as const;
type Output = (typeof OUTPUTS)[number];

/** The path of each file to write, and what shapes them. */
export interface OutputOptions extends Readonly<Partial<Record<Output, string>>> {
  readonly period?: Period;
  readonly periods?: number;
  readonly breakdown?: readonly string[];
}

const REPORTS: Record<Output, (valuation: BookValuation, options: OutputOptions) => Promise<Report>> = {
  output: policyReport,
  cashFlows: (valuation, { period = 'YEAR', periods }) => cashFlowReport(valuation, period, periods),
  breakdownOutput: (valuation, { breakdown = [] }) => breakdownReport(valuation, breakdown),
};

/** Throws if one output would overwrite another, or one of the inputs, whose keys say what they are. */
export function checkOutputs(options: OutputOptions, inputs: Readonly<Record<string, string | undefined>>): void {
  const taken = Object.entries(inputs).filter(([, path]) => path !== undefined && isFile(path));
  for (const name of OUTPUTS) {
    const path = options[name];
    if (path === undefined) continue;
    const clash = taken.find(([, other]) => other !== undefined && isSameFile(path, other));
    if (clash) throw badInput(`${flagOf(name)} would overwrite ${clash[0]}.`);
    taken.push([`the file of ${flagOf(name)}`, path]);
  }
}

/** Every report is worked out before the first is written. */
export async function writeOutputs(valuation: BookValuation, options: OutputOptions): Promise<void> {
  const reports = new Map<string, Report>();
  for (const name of OUTPUTS) {
    const path = options[name];
    if (path !== undefined) reports.set(path, await REPORTS[name](valuation, options));
  }
  for (const [path, { header, rows }] of reports) await pipeline(writeCsv(header, rows), createWriteStream(path));
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

function isSameFile(a: string, b: string): boolean {
  if (resolve(a) === resolve(b)) return true;
  const [first, second] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false }));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}
