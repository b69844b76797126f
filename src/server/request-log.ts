import { randomUUID } from 'node:crypto';
import type { RequestHandler, Response } from 'express';
import type { Logger } from 'pino';
import type { Caller } from '../store/token-repository';
import type { Metrics } from './metrics';

/** What the handlers of one request learn of it, for each other and for its line in the log. */
export interface RequestFacts {
  readonly requestId: string;
  caller?: Caller;
  /** Of its first error. */
  code?: string;
  /** Of a fault of ours. */
  stack?: string;
}

export function factsOf(response: Response): RequestFacts {
  return response.locals as RequestFacts;
}

const ROUTES =
  /^\/(graphql|healthz|readyz|metrics|assets|exports|imports\/(tables|portfolios|studies|scales|curves))(?=\/|$)/i;

/** A line for each request. It holds no query, variable, parameter, header or message, so no policy and no token. */
export function requestLog(logger: Logger, metrics: Metrics): RequestHandler {
  return (request, response, next) => {
    const start = performance.now();
    const given = request.headers['x-request-id'];
    const requestId = typeof given === 'string' && /^[\da-z-]{8,64}$/i.test(given) ? given : randomUUID();
    const route = ROUTES.exec(request.path)?.[0].toLowerCase() ?? '/';
    Object.assign(response.setHeader('x-request-id', requestId).locals, { requestId });
    response.once('close', () => {
      const { caller, code, stack } = factsOf(response);
      const [ms, status] = [performance.now() - start, response.writableFinished ? response.statusCode : 499];
      metrics.record(route, status, ms / 1000, code);
      const line = {
        requestId,
        method: request.method,
        route,
        status,
        ms: Math.round(ms * 10) / 10,
        caller: caller?.name,
        code,
        stack,
      };
      logger[stack ? 'error' : route === '/healthz' || (route === '/readyz' && !code) ? 'debug' : 'info'](
        line,
        'request',
      );
    });
    next();
  };
}
