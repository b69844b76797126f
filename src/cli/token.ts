import { type Command, Option } from 'commander';
import { type Caller, ROLES } from '../store/token-repository';
import { Tokens } from '../services/tokens';
import { databaseOption } from './options';
import { existing, printWarnings, withScope } from './workspace';

interface Options {
  readonly database: string;
}

const NONE_LEFT =
  'No token is left, so a server on loopback is open again to programs on its machine, and to the clients of a proxy ' +
  'that adds no forwarding header. To keep it shut, make another token or serve with --require-token.';

export function addTokenCommand(program: Command): void {
  const token = program.command('token').description('Manage access. Once a token exists, every data route needs one.');
  token
    .command('create')
    .description('Make a token, and print it. It is stored only as a hash.')
    .argument('<name>', 'recorded as the author of what it saves')
    .addOption(new Option('--role <role>', 'an editor may also store and delete').choices(ROLES).default('viewer'))
    .addOption(databaseOption())
    .action(async (name: string, { database, role }: Options & Pick<Caller, 'role'>) => {
      console.log(await withScope(database, 'write', ({ store }) => new Tokens(store).create({ name, role })));
      console.error(`That is the ${role}'s token "${name}". It cannot be shown again.`);
    });
  token
    .command('list')
    .description("Print each token's name, role and time of creation.")
    .addOption(databaseOption())
    .action(async ({ database }: Options) => {
      const tokens = await withScope(existing(database), 'read', ({ store }) => store.tokens.all());
      for (const { name, role, createdAt } of tokens) console.log([name, role, createdAt].join('\t'));
      if (!tokens.length) console.error('There are no tokens.');
    });
  token
    .command('revoke')
    .description('End a token, on running servers too.')
    .argument('<name>')
    .addOption(databaseOption())
    .action((name: string, { database }: Options) =>
      withScope(existing(database), 'write', async ({ store }) => {
        const tokens = new Tokens(store);
        await tokens.revoke(name);
        console.error('Revoked.');
        if (!(await tokens.exist())) printWarnings([NONE_LEFT]);
      }),
    );
}
