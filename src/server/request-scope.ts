import type { Response } from 'express';
import { GrauntError } from '../actuarial/errors';
import { Budget } from '../services/budget';
import { limitExceeded } from '../services/limits';
import { Scope } from '../services/scope';
import type { Services } from '../services/services';
import { factsOf } from './request-log';

/** For an import, upload included. */
export const IMPORT_SECONDS = 3600;

const ENDED = new GrauntError('LIMIT_EXCEEDED', 'The request was answered, or its client left.');

/** Work for a request stops when it is answered, its client leaves, or its deadline passes. */
export function requestScope(services: Services, response: Response, kind: 'query' | 'import' = 'query'): Scope {
  const { limits } = services;
  const budget = new Budget(limits);
  const late = () =>
    kind === 'query'
      ? limitExceeded(limits, 'timeoutSeconds')
      : new GrauntError('LIMIT_EXCEEDED', 'The import is past the limit of an hour.');
  const deadline = setTimeout(
    () => budget.stop(late()),
    1000 * (kind === 'query' ? limits.timeoutSeconds : IMPORT_SECONDS),
  );
  const end = () => {
    clearTimeout(deadline);
    // A query that has failed can be answered while some of its fields still run.
    budget.stop(ENDED);
  };
  if (response.closed) end();
  else response.once('close', end);
  return new Scope(services, budget, factsOf(response).caller);
}
