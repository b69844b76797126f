import { Semaphore } from 'async-mutex';
import { GrauntError } from '../actuarial/errors';
import type { Transaction } from '../store/database';
import type { Store } from '../store/store';
import type { Caller } from '../store/token-repository';
import type { TaskArguments, TaskName, TaskResult } from '../workers/tasks';
import { Budget } from './budget';
import { createLoaders, type Loaders } from './loaders';
import type { Resources } from './resources';

/** What a service needs that only reads stored things. */
export type Reader = Pick<Scope, 'loaders'>;
/** And one that stores them. */
export type Writer = Pick<Scope, 'loaders' | 'store' | 'write'>;

/** One request, or one command: who asks, its loaders, and its budget. */
export class Scope {
  /** Apollo copies its context, so what changes is kept where the copies share it. */
  private readonly state: { loaders?: Loaders; turns?: Semaphore } = {};
  private readonly running = new Map<string, Promise<unknown>>();

  constructor(
    readonly resources: Resources,
    readonly budget = new Budget(),
    /** Undefined where there are no tokens, and for a command. */
    readonly caller?: Caller,
  ) {}

  get store(): Store {
    return this.resources.store;
  }

  get loaders(): Loaders {
    return (this.state.loaders ??= createLoaders(this.resources));
  }

  checkMayWrite(): void {
    if (this.caller?.role !== 'viewer') return;
    throw new GrauntError(
      'FORBIDDEN',
      `The token "${this.caller.name}" is a viewer's. Storing or deleting needs an editor's.`,
    );
  }

  /** Later reads in this scope see the write. */
  async write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    this.checkMayWrite();
    const result = await this.store.database.write(work, this.budget.signal);
    this.state.loaders = undefined;
    return result;
  }

  /** A request queues at most one more task than there are threads, so another's never wait behind thousands. */
  run<Name extends TaskName>(name: Name, args: TaskArguments<Name>): Promise<TaskResult<Name>> {
    const { workers } = this.resources;
    return (this.state.turns ??= new Semaphore(workers.threads + 1)).runExclusive(() =>
      workers.run(name, args, this.budget.signal),
    );
  }

  /** Runs a task that reads a file. */
  read<Name extends TaskName>(name: Name, args: TaskArguments<Name>): Promise<TaskResult<Name>> {
    return this.resources.readers.run(name, args, this.budget.signal);
  }

  /** Runs a task whose result `key` settles for good, unless this request or an earlier one has run it. */
  runOnce<Name extends TaskName>(name: Name, key: unknown, args: () => Promise<TaskArguments<Name>>) {
    return this.once(name, key, async () => this.run(name, await args()));
  }

  /** The same, for work of several tasks. A name always goes with one type of result. */
  once<Result>(name: string, key: unknown, work: () => Promise<Result>): Promise<Result> {
    const text = `${name} ${JSON.stringify(key)}`;
    const { results } = this.resources;
    return this.shared(text, async () => (results.get(text) ?? results.set(text, await work())) as Result);
  }

  /** Does the work once in this request, for all who ask by the same key. */
  shared<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const result = this.running.get(key) ?? work();
    this.running.set(key, result);
    return result as Promise<Result>;
  }
}
