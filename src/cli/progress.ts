import { statSync } from 'node:fs';
import { Presets, SingleBar } from 'cli-progress';
import { shared } from '../actuarial/chunks';
import { badInput } from '../actuarial/errors';
import type { FileRef } from '../files/source';
import type { Resources } from '../services/resources';
import { Scope } from '../services/scope';
import type { TaskArguments, TaskName, TaskResult } from '../workers/tasks';

const TICK_MS = 200;
/** Shorter work needs no sign of life. */
const QUIET_MS = 1000;

/** Shows a bar on a terminal's stderr, once the reading of a file has gone on for long enough to need one. */
export async function withProgress<T>(path: string, read: (file: FileRef) => Promise<T>): Promise<T> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw badInput(`There is no file ${path}.`);
  const progress = shared(Float64Array, 1);
  const bar = new SingleBar({ format: 'Reading {bar} {percentage}%', clearOnComplete: true }, Presets.shades_classic);
  const timer = setInterval(() => {
    if (bar.isActive) bar.update(progress[0]);
    else if (progress[0] > 0) bar.start(stats.size, progress[0]);
  }, TICK_MS);
  try {
    return await read({ path, progress });
  } finally {
    clearInterval(timer);
    bar.stop();
  }
}

/** Counts the tasks that go to the worker threads. */
class CountingScope extends Scope {
  readonly tasks = { known: 0, done: 0 };

  override async run<Name extends TaskName>(name: Name, args: TaskArguments<Name>): Promise<TaskResult<Name>> {
    this.tasks.known++;
    const result = await super.run(name, args);
    this.tasks.done++;
    return result;
  }
}

/** Shows on a terminal's stderr how long work is going. One task's result leads to others, so there is no percentage. */
export async function withTaskProgress<T>(resources: Resources, work: (scope: Scope) => Promise<T>): Promise<T> {
  const scope = new CountingScope(resources);
  const format = 'Valuing: {value} of the {total} tasks so far, {seconds} s';
  const bar = new SingleBar({ format, clearOnComplete: true, linewrap: true });
  const start = performance.now();
  const timer = setInterval(() => {
    const elapsed = performance.now() - start;
    if (elapsed < QUIET_MS) return;
    const { known, done } = scope.tasks;
    const payload = { seconds: Math.floor(elapsed / 1000) };
    if (!bar.isActive) bar.start(known, done, payload);
    bar.setTotal(known);
    bar.update(done, payload);
  }, TICK_MS);
  try {
    return await work(scope);
  } finally {
    // After a failure, the tasks that are left are not wanted.
    scope.budget.stop(new Error('The command has ended.'));
    clearInterval(timer);
    bar.stop();
  }
}
