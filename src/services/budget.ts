import { setMaxListeners } from 'node:events';
import { limitExceeded, type Limits } from './limits';

/** How long a request may keep the main thread before the others get a turn. */
const SLICE_MS = 10;

/** What one request may still spend, and the signal that stops its work once it has run out or is not wanted. */
export class Budget {
  private controller: AbortController | undefined;
  private reason: Error | undefined;
  private spent = 0;
  private sliceEnd = performance.now() + SLICE_MS;
  private readonly waiting: (() => void)[] = [];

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
    this.throwIfStopped();
    if (!this.waiting.length && performance.now() < this.sliceEnd) return work();
    return new Promise<T>((resolve, reject) => {
      const attempt = () => {
        try {
          this.throwIfStopped();
          resolve(work());
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
        }
      };
      if (this.waiting.push(attempt) === 1) setImmediate(() => this.takeTurn());
    });
  }

  private takeTurn(): void {
    this.sliceEnd = performance.now() + SLICE_MS;
    let done = 0;
    // What a result leads to is done after this turn, so a bound on their number bounds that too.
    do this.waiting[done++]();
    while (done < Math.min(this.waiting.length, 500) && performance.now() < this.sliceEnd);
    this.waiting.splice(0, done);
    if (this.waiting.length) setImmediate(() => this.takeTurn());
  }
}
