// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work alone on a bare clone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));

function run(command) {
  // Progress goes to stderr, so that `npm pack --json` stays JSON.
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function digestOf(inputs) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (path.endsWith('generated')) return;
    if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  inputs.forEach(add);
  return hash.digest('hex');
}

/** Does the work unless its output was made from these very inputs. */
function step(name, output, inputs, work) {
  const stamp = join('node_modules', '.cache', `graunt-${name}`);
  const digest = digestOf(inputs);
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  work();
  mkdirSync(join('node_modules', '.cache'), { recursive: true });
  writeFileSync(stamp, digest);
}

step('packages', 'node_modules/typescript', ['package-lock.json'], () => {
  // npm runs `prepare` once it has installed everything.
  if (process.env.npm_lifecycle_event === 'prepare') return;
  console.error('Installing packages. Where SQLite has to be compiled, this takes a few minutes.');
  run(`npm ${existsSync('node_modules') ? 'install' : 'ci'} --include=dev --no-audit --no-fund`);
});

const SERVER = ['src', 'migrations', 'seeds', 'bench', 'ormconfig.ts', 'tsconfig.json', 'package-lock.json'];
step('server', 'dist/src/cli/main.js', SERVER, () => {
  console.error('Building the server.');
  for (const folder of ['src', 'migrations', 'seeds', 'bench'])
    rmSync(join('dist', folder), { recursive: true, force: true });
  run('node node_modules/typescript/bin/tsc');
  chmodSync('dist/src/cli/main.js', 0o755);
});

// The dashboard shares a few pure modules with the server.
const WEB = ['web', 'schema', 'src/actuarial', 'src/files', 'package-lock.json'];
step('web', 'dist/web/index.html', WEB, () => {
  console.error('Building the web pages.');
  run('node scripts/write-operations.mjs');
  run('node node_modules/vite/bin/vite.js build web --logLevel warn');
});
