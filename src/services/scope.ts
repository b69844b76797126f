import type { Transaction } from '../store/database';
import type { Store } from '../store/store';
import type { TaskArguments, TaskName, TaskResult } from '../workers/tasks';
import { createLoaders, type Loaders } from './loaders';
import type { Services } from './services';

/** One request, or one command: its loaders, and the signal that stops its work. */
export class Scope {
  private knownLoaders: Loaders | undefined;
  private readonly running = new Map<string, Promise<unknown>>();

  constructor(
    readonly services: Services,
    readonly signal?: AbortSignal,
  ) {}

  get store(): Store {
    return this.services.store;
  }

  get loaders(): Loaders {
    return (this.knownLoaders ??= createLoaders(this.services));
  }

  /** Later reads in this scope see the write. */
  async write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const result = await this.store.database.write((transaction) => {
      this.signal?.throwIfAborted();
      return work(transaction);
    });
    this.knownLoaders = undefined;
    return result;
  }

  run<Name extends TaskName>(name: Name, args: TaskArguments<Name>): Promise<TaskResult<Name>> {
    return this.services.workers.run(name, args, this.signal);
  }

  /** Runs a task that reads a file. */
  read<Name extends TaskName>(name: Name, args: TaskArguments<Name>): Promise<TaskResult<Name>> {
    return this.services.readers.run(name, args, this.signal);
  }

  /** Runs a task whose result `key` settles for good, unless this request or an earlier one has run it. */
  runOnce<Name extends TaskName>(name: Name, key: unknown, args: () => Promise<TaskArguments<Name>>) {
    return this.once(name, key, async () => this.run(name, await args()));
  }

  /** The same, for work of several tasks. A name always goes with one type of result. */
  once<Result>(name: string, key: unknown, work: () => Promise<Result>): Promise<Result> {
    const text = `${name} ${JSON.stringify(key)}`;
    const { results } = this.services;
    const compute = async () => results.get(text) ?? results.set(text, await work());
    const result = this.running.get(text) ?? compute();
    this.running.set(text, result);
    return result as Promise<Result>;
  }
}
