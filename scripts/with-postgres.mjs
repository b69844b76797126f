// Runs a command beside a scratch PostgreSQL on loopback, whose URL is in GRAUNT_TEST_POSTGRES.
import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Debian keeps the server's programs off the PATH. */
function program(name) {
  const root = '/usr/lib/postgresql';
  const versions = existsSync(root) ? readdirSync(root).sort((a, b) => b - a) : [];
  return versions.map((version) => join(root, version, 'bin', name)).find(existsSync) ?? name;
}

/** PostgreSQL will not run as root. */
function owner() {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'postgres'])));
  return { uid, gid };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const [folder, user, port, password] = [
  mkdtempSync(join(tmpdir(), 'graunt-postgres-')),
  owner(),
  await freePort(),
  randomBytes(16).toString('hex'),
];
const run = (name, ...args) =>
  execFileSync(program(name), ['-D', 'data', ...args], {
    ...user,
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
// An interrupt ends the command, and must leave this process to clear up.
process.on('SIGINT', () => undefined);
try {
  if (user.uid) chownSync(folder, user.uid, user.gid);
  writeFileSync(join(folder, 'password'), password, { mode: 0o644 });
  run(
    'initdb',
    '--username=graunt',
    '--pwfile=password',
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--no-locale',
    '--no-sync',
  );
  run('pg_ctl', 'start', '--wait', '--log=log', '-o', `-h 127.0.0.1 -p ${port} -k '' -c fsync=off`);
  try {
    const [command, ...args] = process.argv.slice(2);
    const env = { ...process.env, GRAUNT_TEST_POSTGRES: `postgres://graunt:${password}@127.0.0.1:${port}/postgres` };
    process.exitCode = spawnSync(command, args, { stdio: 'inherit', env }).status ?? 1;
  } finally {
    run('pg_ctl', 'stop', '--wait', '--mode=immediate');
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
