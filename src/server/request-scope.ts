import type { Response } from 'express';
import { GrauntError } from '../actuarial/errors';
import { Scope } from '../services/scope';
import type { Services } from '../services/services';

/** Work for a request stops when its client leaves. */
export function requestScope(services: Services, response: Response): Scope {
  const controller = new AbortController();
  response.once('close', () => {
    if (!response.writableFinished) controller.abort(new GrauntError('LIMIT_EXCEEDED', 'The client left.'));
  });
  return new Scope(services, controller.signal);
}
