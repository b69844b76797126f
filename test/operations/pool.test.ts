import { rmSync, writeFileSync } from 'node:fs';
import { WorkerPool } from '../../src/workers/pool';
import { until } from '../support/process';
import { useFolder } from './support';

const mockWorker = useFolder()('worker.js');
jest.mock('../../src/installation', () => ({ packagePath: () => mockWorker }));

/** A task counts itself as begun and never ends, or else gives its name back. */
const WORKER = `exports.perform = ({ name, args: [begun] }) => {
  if (name === 'exit') process.exit(1);
  if (!begun) return { value: name };
  Atomics.add(begun, 0, 1);
  for (;;) Atomics.wait(begun, 1, 0);
};`;

describe.each([true, false])('a pool whose warmth is %s', (warm) => {
  let pool;
  const open = () => (pool = new WorkerPool(2, warm, () => undefined));
  const occupy = async (signal?) => {
    const begun = new Int32Array(new SharedArrayBuffer(8));
    const ends = Promise.allSettled([1, 2].map(() => pool.run('endless', [begun], signal)));
    await until(() => begun[0] === 2);
    return { ends };
  };
  beforeEach(() => writeFileSync(mockWorker, WORKER));
  afterEach(() => pool.close());

  test('does a task that waited behind aborted ones, and lets go of one that is aborted as it waits', async () => {
    open();
    const [running, waiting] = [new AbortController(), new AbortController()];
    const { ends } = await occupy(running.signal);
    const [left, third] = [pool.run('left', [], waiting.signal), pool.run('third', [])];
    waiting.abort(new Error('Left'));
    await expect(left).rejects.toThrow('Left');
    expect(pool.queued).toBe(1);
    running.abort(new Error('Gone'));
    expect(await third).toBe('third');
    expect((await ends).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  });

  test('does a task that waited behind crashed ones', async () => {
    open();
    const ends = await Promise.allSettled(['exit', 'exit', 'third'].map((name) => pool.run(name, [])));
    expect(ends).toMatchObject([{ status: 'rejected' }, { status: 'rejected' }, { value: 'third' }]);
  });

  test('fails its tasks while no thread can start, and works once one can', async () => {
    rmSync(mockWorker);
    open();
    const ends = await Promise.allSettled([1, 2, 3, 4, 5].map(() => pool.run('any', [])));
    for (const end of ends) expect(end).toMatchObject({ reason: { code: 'ERR_MODULE_NOT_FOUND' } });
    writeFileSync(mockWorker, WORKER);
    expect(await pool.run('later', [])).toBe('later');
  });

  test('fails what waits when it closes', async () => {
    open();
    await occupy();
    await Promise.all([expect(pool.run('third', [])).rejects.toThrow('closed'), pool.close()]);
  });
});
