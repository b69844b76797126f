import { execFileSync, spawn } from 'node:child_process';
import { useFolder } from '../operations/support';
import { GrauntProcess, MAIN, until } from '../support/process';
import { draws, runs } from '../support/runs';

const pathOf = useFolder();
const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('a run whose batches met a full disk completes once there is room', async () => {
  const flags = ['--host', '127.0.0.1', '--port', '0', '--threads', '1', '--database', pathOf('full')];
  const child = spawn(process.execPath, [MAIN, 'serve', ...flags]);
  const server = new GrauntProcess(child);
  const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${child.pid}`, `--fsize=${bytes}:`]);
  try {
    await until(() => server.url);
    const { start, read, variations } = runs(server);
    const id = await start(draws(200));
    limitFiles(1);
    await until(() => server.log.includes('could not grow'));
    expect(await read(id)).toMatchObject({ status: 'RUNNING' });
    limitFiles('unlimited');
    expect(await variations(id)).toEqual(await variations(await start(draws(200))));
  } finally {
    await server.stop('SIGKILL');
  }
});
