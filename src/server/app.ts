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

export async function createApp(services: Services, settings: AccessSettings): Promise<Express> {
  const [access, metrics] = [new Access(services.tokens, settings), new Metrics(services)];
  const sharing: RequestHandler = settings.allowedOrigins.length
    ? cors({
        origin: [...settings.allowedOrigins],
        exposedHeaders: ['content-disposition', 'x-request-id'],
        maxAge: 600,
      })
    : (_request, _response, next) => next();
  // Sharing goes before the pages, whose router would answer the preflight of /graphql by itself.
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use(requestLog(services.logger, metrics), access.checkSource, (_request, response, next) => {
      response.setHeader('x-content-type-options', 'nosniff');
      next();
    })
    .get('/healthz', (_request, response) => void response.json({ status: 'ok' }))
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
