import type { RequestHandler } from 'express';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Services } from '../services/services';

/** The process's own are collected once, however many servers it starts. */
let processRegistry: Registry | undefined;

export class Metrics {
  private readonly registry = new Registry();
  private readonly durations: Histogram<'route' | 'status'>;
  private readonly errors: Counter<'code'>;

  constructor({ cache, workers }: Services) {
    const registers = [this.registry];
    this.durations = new Histogram({
      ...{ name: 'graunt_request_duration_seconds', help: 'Requests, by the time that they took.', registers },
      labelNames: ['route', 'status'],
      buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    });
    this.errors = new Counter({
      name: 'graunt_errors_total',
      help: 'Requests with an error, by its code.',
      labelNames: ['code'],
      registers,
    });
    const gauge = (name: string, help: string, read: () => number) =>
      new Gauge({
        ...{ name, help, registers },
        collect() {
          this.set(read());
        },
      });
    gauge('graunt_cache_bytes', 'What the cache holds.', () => cache.bytes);
    gauge('graunt_queued_tasks', 'Valuations and estimates that wait for a thread.', () => workers.queued);
  }

  record(route: string, status: number, seconds: number, code: string | undefined): void {
    this.durations.observe({ route, status }, seconds);
    if (code) this.errors.inc({ code });
  }

  readonly handler: RequestHandler = async (_request, response) => {
    if (!processRegistry) collectDefaultMetrics({ register: (processRegistry = new Registry()) });
    const all = Registry.merge([processRegistry, this.registry]);
    response.type(all.contentType).send(await all.metrics());
  };
}
