import { CommanderError } from 'commander';
import { GrauntError } from '../actuarial/errors';

/** Says what went wrong, and gives the exit code. Only a fault of ours shows its stack. */
export function reportFailure(error: unknown): number {
  // Commander has already written its message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const isExpected = error instanceof GrauntError || (error instanceof Error && 'syscall' in error);
  console.error(isExpected ? `graunt: ${error.message}` : error);
  return 1;
}
