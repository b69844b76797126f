import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Client } from './client';

export const MAIN = join(__dirname, '../../dist/src/cli/main.js');

/** `graunt serve` or `graunt worker`, in a process of its own. */
export class GrauntProcess extends Client {
  /** Its stdout so far. */
  log = '';
  greeting = '';
  private readonly exited: Promise<unknown[]>;

  constructor(private readonly child: ChildProcess) {
    super();
    this.exited = once(child, 'close');
    child.stdout?.on('data', (text) => (this.log += text));
    child.stderr?.on('data', (text) => (this.greeting += text));
  }

  get url() {
    return /http:[^\s,]+/.exec(this.greeting)?.[0] ?? '';
  }

  get hasEnded() {
    return this.child.exitCode !== null || this.child.signalCode !== null;
  }

  /** Gives its exit code. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return (await this.exited)[0];
  }
}

/** Starts processes, and kills any that are left when the file's tests, or the `describe`'s, end. */
export function useProcesses() {
  const started: GrauntProcess[] = [];
  afterAll(() => Promise.all(started.map((each) => each.stop('SIGKILL'))));
  const start = async (args: string[]) => {
    const running = new GrauntProcess(spawn(process.execPath, [MAIN, ...args, '--threads', '1']));
    started.push(running);
    await until(() => running.hasEnded || /Graunt is at|waiting for batches/.test(running.greeting));
    if (running.hasEnded) throw new Error(`It did not start: ${running.greeting}`);
    return running;
  };
  return {
    serve: (database: string, ...flags: string[]) =>
      start(['serve', '--host', '127.0.0.1', '--port', '0', '--database', database, ...flags]),
    worker: (database: string) => start(['worker', '--database', database]),
  };
}

/** Asks until the answer is truthy, and gives it. */
export async function until<T>(ask: () => T | Promise<T>, seconds = 55): Promise<NonNullable<T>> {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; await setTimeout(20)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`It did not come true: ${ask}`);
}
