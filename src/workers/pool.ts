import { Piscina } from 'piscina';
import { GrauntError } from '../actuarial/errors';
import { packagePath } from '../installation';
import { codeOf } from '../thrown';
import type { TaskArguments, TaskName, TaskResult } from './tasks';
import type { TaskReply, TaskRequest } from './worker';

/** Columns live outside the heap, so this bounds only a task that has gone wrong. */
const HEAP_MB = 1024;

/**
 * A place for one thread, which takes one task at a time. Piscina's own queue is not used: it starts no thread for
 * a task that waits behind an aborted one, and keeps a task for ever when its thread cannot start.
 */
class Slot {
  private readonly piscina: Piscina<TaskRequest, TaskReply>;
  private task: AbortController | undefined;

  constructor(warm: boolean, onError: (error: unknown) => void) {
    this.piscina = new Piscina({
      // Threads cannot load TypeScript, so even tests run the compiled worker.
      filename: packagePath('dist/src/workers/worker.js'),
      name: 'perform',
      maxThreads: 1,
      minThreads: warm ? 1 : 0,
      idleTimeout: 5000,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    });
    this.piscina.on('error', (error: unknown) => {
      onError(error);
      if (!this.piscina.threads.length) this.task?.abort(error);
    });
  }

  async run(request: TaskRequest, signal?: AbortSignal): Promise<TaskReply> {
    signal?.throwIfAborted();
    const task = (this.task = new AbortController());
    const abort = () => task.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      return await this.piscina.run(request, { signal: task.signal });
    } catch (error) {
      task.signal.throwIfAborted();
      throw codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY'
        ? new GrauntError('LIMIT_EXCEEDED', `The work passed the limit of ${HEAP_MB} MB of memory.`)
        : error;
    } finally {
      signal?.removeEventListener('abort', abort);
      this.task = undefined;
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}

/** Worker threads. One whose task is aborted, or that crashes, is replaced. */
export class WorkerPool {
  private readonly slots: readonly Slot[];
  /** The last to be used goes first, so that no thread starts while another is idle. */
  private readonly free: Slot[];
  /** Oldest first. */
  private readonly waiting = new Set<(slot: Slot) => void>();
  private isClosed = false;

  /** Threads that are not kept `warm` start on demand, and give their memory back soon after. */
  constructor(
    readonly threads: number,
    warm: boolean,
    onError: (error: unknown) => void,
  ) {
    this.slots = Array.from({ length: threads }, () => new Slot(warm, onError));
    this.free = [...this.slots];
  }

  get queued(): number {
    return this.waiting.size;
  }

  async run<Name extends TaskName>(
    name: Name,
    args: TaskArguments<Name>,
    signal?: AbortSignal,
  ): Promise<TaskResult<Name>> {
    signal?.throwIfAborted();
    const slot = this.free.pop() ?? (await this.nextFree(signal));
    try {
      if (this.isClosed) throw new Error('The worker threads have been closed.');
      const reply = await slot.run({ name, args }, signal);
      if ('fault' in reply) throw new GrauntError(reply.fault.code, reply.fault.message, reply.fault.details);
      return reply.value as TaskResult<Name>;
    } finally {
      this.release(slot);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.slots.map((slot) => slot.close()));
  }

  private nextFree(signal?: AbortSignal): Promise<Slot> {
    return new Promise((resolve, reject) => {
      const leave = () => {
        this.waiting.delete(take);
        reject(signal?.reason as Error);
      };
      const take = (slot: Slot) => {
        this.waiting.delete(take);
        signal?.removeEventListener('abort', leave);
        resolve(slot);
      };
      this.waiting.add(take);
      signal?.addEventListener('abort', leave, { once: true });
    });
  }

  private release(slot: Slot): void {
    const next = this.waiting.values().next();
    if (next.done) this.free.push(slot);
    else next.value(slot);
  }
}
