import cors from 'cors';
import express, { type Express, type RequestHandler } from 'express';
import { GrauntError } from '../actuarial/errors';
import type { Services } from '../services/services';
import { Access, type AccessSettings } from './access';
import { errorHandler } from './errors';
import { exportRoutes } from './exports';
import { graphqlHandlers } from './graphql';
import { importRoutes } from './imports';
import { Metrics } from './metrics';
import { pageRoutes } from './pages';
import { requestLog } from './request-log';

const DATA_ROUTES = ['/graphql', '/imports', '/exports', '/metrics'];

const READY_SECONDS = 2;

export async function createApp(services: Services, settings: AccessSettings): Promise<Express> {
  const [access, metrics] = [new Access(services.tokens, settings), new Metrics(services)];
  const sharing: RequestHandler = settings.allowedOrigins.length
    ? cors({
        origin: [...settings.allowedOrigins],
        exposedHeaders: ['content-disposition', 'x-request-id'],
        maxAge: 600,
      })
    : (_request, _response, next) => next();
  const checkDatabase: RequestHandler = async (_request, _response, next) => {
    if (await services.store.database.answersWithin(1000 * READY_SECONDS)) next();
    else next(new GrauntError('UNAVAILABLE', `The database could not be read within ${READY_SECONDS} seconds.`));
  };
  // Readiness goes before the check of the source, which may itself wait for the database.
  // Sharing goes before the pages, whose router would answer the preflight of /graphql by itself.
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use(requestLog(services.logger, metrics), (_request, response, next) => {
      response.setHeader('x-content-type-options', 'nosniff');
      next();
    })
    .get('/readyz', checkDatabase)
    .use(access.checkSource)
    .get(['/healthz', '/readyz'], (_request, response) => void response.json({ status: 'ok' }))
    .use(DATA_ROUTES, sharing)
    .use(pageRoutes())
    .use(DATA_ROUTES, access.checkCaller)
    .all('/graphql', await graphqlHandlers(services))
    .use('/imports', importRoutes(services))
    .use('/exports', exportRoutes(services))
    .get('/metrics', metrics.handler)
    .use((request) => {
      throw new GrauntError('NOT_FOUND', `There is no route ${request.method} ${request.path}.`);
    })
    .use(errorHandler);
}
