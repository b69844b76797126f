import { type Command, Option } from 'commander';
import { pino } from 'pino';
import type { ServerSettings } from '../server/server';
import { cacheOption, databaseOption, numberOption, threadsOption } from './options';
import { untilSignalled } from './signals';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('Start the server.')
    .addOption(
      numberOption('--port <port>', '0 takes any free one', { min: 0, max: 65_535, whole: true })
        .env('PORT')
        .default(4000),
    )
    .addOption(new Option('--host <address>', 'the address to listen on').env('HOST').default('127.0.0.1'))
    .addOption(databaseOption())
    .addOption(threadsOption())
    .addOption(cacheOption())
    .action(serve);
}

async function serve(settings: ServerSettings): Promise<void> {
  // Loaded here, since building the schema would slow every other command.
  const { startServer } = await import('../server/server.js');
  const server = await startServer(settings, pino());
  console.error(`Graunt is at ${server.url}, and GraphiQL at ${server.url}/graphql`);
  await untilSignalled();
  await server.stop();
}
