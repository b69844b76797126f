import { type Command, InvalidArgumentError, Option } from 'commander';
import { pino } from 'pino';
import { keysOf } from '../actuarial/records';
import type { ServerSettings } from '../server/server';
import { LIMITS, settingOf } from '../services/limits';
import { addServiceOptions, flagOf, numberOption } from './options';
import { untilSignalled } from './signals';
import { printWarnings } from './workspace';

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('Start the server.')
    .addOption(
      numberOption('--port <port>', '0 takes any free one', { min: 0, max: 65_535, whole: true })
        .env('PORT')
        .default(4000),
    )
    .addOption(new Option('--host <address>', 'beyond loopback, it needs a token').env('HOST').default('127.0.0.1'))
    .addOption(
      new Option('--require-token', 'let no one in without a token, even if none exists').env('GRAUNT_REQUIRE_TOKEN'),
    )
    .addOption(
      new Option('--allowed-origins <origins>', 'of your own dashboards, parted by commas')
        .env('GRAUNT_ALLOWED_ORIGINS')
        .default([], 'none')
        .argParser(parseOrigins),
    )
    .action(serve);
  addServiceOptions(command);
  for (const name of keysOf(LIMITS)) {
    const range = { above: 0, max: name === 'timeoutSeconds' ? 86_400 : undefined };
    command.addOption(
      numberOption(`${flagOf(name)} <n>`, `the most ${LIMITS[name].of}`, range)
        .env(settingOf(name))
        .default(LIMITS[name].default),
    );
  }
}

function parseOrigins(text: string): string[] {
  return text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((given) => {
      const origin = URL.canParse(given) ? new URL(given).origin : 'null';
      if (origin === 'null' || given.includes('*'))
        throw new InvalidArgumentError('Each must be an origin, such as https://dash.example.com.');
      return origin;
    });
}

async function serve({ logLevel, ...settings }: ServerSettings & { logLevel: string }): Promise<void> {
  // In any other mode, graphql-js checks each value's class for a second copy of itself.
  process.env.NODE_ENV ??= 'production';
  // Loaded here, since building the schema would slow every other command.
  const { startServer } = await import('../server/server.js');
  const server = await startServer(settings, pino({ level: logLevel }));
  if (settings.requireToken && !(await server.services.tokens.exist()))
    printWarnings(['No one can get in until there is a token: graunt token create NAME --role editor.']);
  const signalled = untilSignalled();
  console.error(`Graunt is at ${server.url}, and GraphiQL at ${server.url}/graphql`);
  await signalled;
  await server.stop();
}
