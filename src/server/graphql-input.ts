import express, { type ErrorRequestHandler, type Request, type RequestHandler } from 'express';
import { badInput } from '../actuarial/errors';
import { checkShape } from '../graphql/limits/shape';
import { checkJson, checkVariables, type Shape } from '../graphql/limits/variables';
import { bytesOf, type Cache } from '../services/cache';
import { limitExceeded, type Limits } from '../services/limits';

/** In characters. A longer query is seldom sent twice. */
const REMEMBERED = 10_000;

/** Reads a request to /graphql, and refuses one that is too large for graphql-js to look at. */
export function inputHandlers(limits: Limits, cache: Cache): (RequestHandler | ErrorRequestHandler)[] {
  const parse = express.json({
    limit: limits.maxBodyMb * 2 ** 20,
    verify(_request, _response, bytes, encoding) {
      if (encoding !== 'utf-8') throw badInput('The body must be in UTF-8.');
      checkJson(bytes, limits);
    },
  });
  const nameLimit: ErrorRequestHandler = (error: unknown, _request, _response, next) => {
    const isTooLarge = error instanceof Object && 'status' in error && error.status === 413;
    next(isTooLarge ? limitExceeded(limits, 'maxBodyMb', 'Send files to /imports.') : error);
  };
  const shapes = cache.section<Shape>(bytesOf);
  const check: RequestHandler = (request, _response, next) => {
    // Apollo takes a missing body for a missing parser.
    request.body ??= {};
    const { query, variables } = operationOf(request);
    if (typeof query === 'string') {
      const shape =
        query.length > REMEMBERED
          ? checkShape(query, limits)
          : (shapes.get(query) ?? shapes.set(query, checkShape(query, limits)));
      checkVariables(variables, shape, limits);
    }
    next();
  };
  return [parse, nameLimit, check];
}

function operationOf(request: Request): Partial<Record<'query' | 'variables', unknown>> {
  if (request.method !== 'GET') return request.body as object;
  // Read as Apollo reads them: Express would miss those after its first thousand parameters.
  const given = new URL(request.originalUrl, 'http://localhost').searchParams;
  const query = given.get('query');
  try {
    return { query, variables: JSON.parse(given.get('variables') ?? '{}') };
  } catch {
    // Apollo says what is wrong with them.
    return { query };
  }
}
