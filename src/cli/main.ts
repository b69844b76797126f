#!/usr/bin/env node
import { Command } from 'commander';
import { RELEASE } from '../installation';
import { addDatabaseCommands } from './database';
import { reportFailure } from './failure';
import { addImportCommand } from './import';
import { addPackCommand } from './pack';
import { addServeCommand } from './serve';
import { addTokenCommand } from './token';
import { addValueCommand } from './value';
import { addWorkerCommand } from './worker';
import { addCapitalCommand, addMovementCommand } from './year-end';

const program = new Command('graunt')
  .description('Life actuarial modelling.')
  .version(RELEASE)
  .addHelpText('after', '\nExit codes: 0 done; 1 the work failed; 2 the command line was not understood.')
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

for (const add of [
  addServeCommand,
  addImportCommand,
  addValueCommand,
  addMovementCommand,
  addCapitalCommand,
  addPackCommand,
  addTokenCommand,
  addDatabaseCommands,
  addWorkerCommand,
])
  add(program);

program.parseAsync().catch((error: unknown) => {
  process.exitCode = reportFailure(error);
});
