import { Piscina } from 'piscina';
import { GrauntError } from '../actuarial/errors';
import { packagePath } from '../installation';
import { codeOf } from '../thrown';
import type { TaskArguments, TaskName, TaskResult } from './tasks';
import type { TaskReply, TaskRequest } from './worker';

/** Columns live outside the heap, so this bounds only a task that has gone wrong. */
const HEAP_MB = 1024;

/** Worker threads. One whose task is aborted, or that crashes, is replaced. */
export class WorkerPool {
  private readonly piscina: Piscina<TaskRequest, TaskReply>;

  /** Threads that are not kept `warm` start on demand, and give their memory back soon after. */
  constructor(
    readonly threads: number,
    warm: boolean,
    onError: (error: unknown) => void,
  ) {
    this.piscina = new Piscina({
      // Threads cannot load TypeScript, so even tests run the compiled worker.
      filename: packagePath('dist/src/workers/worker.js'),
      name: 'perform',
      maxThreads: threads,
      minThreads: warm ? threads : 0,
      idleTimeout: 5000,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    });
    this.piscina.on('error', onError);
  }

  get queued(): number {
    return this.piscina.queueSize;
  }

  async run<Name extends TaskName>(
    name: Name,
    args: TaskArguments<Name>,
    signal?: AbortSignal,
  ): Promise<TaskResult<Name>> {
    signal?.throwIfAborted();
    const reply = await this.piscina.run({ name, args }, { signal }).catch((error: unknown) => {
      signal?.throwIfAborted();
      throw codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY'
        ? new GrauntError('LIMIT_EXCEEDED', `The work passed the limit of ${HEAP_MB} MB of memory.`)
        : error;
    });
    if ('fault' in reply) throw new GrauntError(reply.fault.code, reply.fault.message, reply.fault.details);
    return reply.value as TaskResult<Name>;
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
