import { setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { GrauntError } from '../actuarial/errors';
import { limitExceeded, type Limits } from './limits';

/** How long a request may keep the main thread before the others get a turn. */
const SLICE_MS = 10;
/** The microtasks that a field may take to get to its work. */
const TICKS = 8;
/** An error takes far longer to make than a value. */
const MAX_FAILURES = 1000;

/** What one request may still spend, and the signal that stops its work once it has run out or is not wanted. */
export class Budget {
  private controller: AbortController | undefined;
  private reason: Error | undefined;
  private spent = 0;
  private sliceEnd = performance.now() + SLICE_MS;
  private failures = 0;
  private waiting: (() => void)[] | undefined;

  /** Without limits, as for a command, it only ever stops when told to. */
  constructor(private readonly limits?: Limits) {}

  /** Made on demand, since most requests never reach a worker thread. */
  get signal(): AbortSignal {
    if (!this.controller) {
      this.controller = new AbortController();
      setMaxListeners(0, this.controller.signal);
      if (this.reason) this.controller.abort(this.reason);
    }
    return this.controller.signal;
  }

  stop(reason: Error): void {
    this.reason ??= reason;
    this.controller?.abort(reason);
  }

  throwIfStopped(): void {
    if (this.reason) throw this.reason;
  }

  charge(cost: number): void {
    const { limits } = this;
    if (limits && (this.spent += cost) > limits.maxCost) {
      this.stop(limitExceeded(limits, 'maxCost', `This one costs at least ${Math.ceil(this.spent)}: split it up.`));
    }
    this.throwIfStopped();
  }

  /** Does the work at once while the request's slice lasts, and otherwise in a later turn of the event loop. */
  paced<T>(work: () => T): T | Promise<T> {
    return performance.now() < this.sliceEnd ? this.attempt(work) : this.queued(work);
  }

  /** For long work that begins only after an await: the clock would let any amount of it start in one slice. */
  queued<T>(work: () => T): Promise<T> {
    this.throwIfStopped();
    return new Promise<void>((resolve) => {
      if (this.waiting) this.waiting.push(resolve);
      else void this.takeTurns((this.waiting = [resolve]));
    }).then(() => this.attempt(work));
  }

  private attempt<T>(work: () => T): T {
    this.throwIfStopped();
    try {
      const result = work();
      if (result instanceof Promise) result.catch(this.countFailure);
      return result;
    } catch (error) {
      this.countFailure();
      throw error;
    }
  }

  private readonly countFailure = (): void => {
    if (++this.failures === MAX_FAILURES)
      this.stop(new GrauntError('LIMIT_EXCEEDED', `The query was stopped at the limit of ${MAX_FAILURES} errors.`));
  };

  /** Lets one piece of work go at a time, so that the clock also sees what it leads to. */
  private async takeTurns(queue: (() => void)[]): Promise<void> {
    while (queue.length) {
      if (performance.now() >= this.sliceEnd) {
        await setImmediate();
        this.sliceEnd = performance.now() + SLICE_MS;
      }
      // The newest goes first, so that a row is finished, and its promises freed, before the next is begun.
      queue.pop()?.();
      for (let tick = 0; tick < TICKS; tick++) await Promise.resolve();
    }
    this.waiting = undefined;
  }
}
