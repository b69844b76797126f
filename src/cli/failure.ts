import { CommanderError } from 'commander';
import { GrauntError } from '../actuarial/errors';
import { withFlags } from './file-options';
import { flagOf } from './options';

/** Says what went wrong, and gives the exit code. Only a fault of ours shows its stack. */
export function reportFailure(error: unknown): number {
  // Commander has already written its message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const isExpected = error instanceof GrauntError || (error instanceof Error && 'syscall' in error);
  console.error(isExpected ? `graunt: ${inTermsOfFlags(error)}` : error);
  return 1;
}

/** A file's error names the route's parameter that settles it, which here is a flag. */
function inTermsOfFlags(error: Error): string {
  const parameter = error instanceof GrauntError ? error.details.parameter : undefined;
  if (typeof parameter !== 'string') return withFlags(error.message);
  return withFlags(error.message).replace(`Set ${parameter} to`, `Set ${flagOf(parameter)} to`);
}
