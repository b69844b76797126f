import type { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type Express } from 'express';
import { GrauntError } from '../actuarial/errors';
import type { Services } from '../services/services';
import { errorHandler } from './errors';
import { exportRoutes } from './exports';
import { importRoutes } from './imports';
import { pageRoutes } from './pages';
import { requestScope } from './request-scope';

export function createApp(services: Services, apollo: ApolloServer): Express {
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .get('/healthz', (_request, response) => void response.json({ status: 'ok' }))
    .use(pageRoutes())
    .all(
      '/graphql',
      express.json({ limit: 16 * 2 ** 20 }),
      (request, _response, next) => {
        // Apollo takes a missing body for a missing parser.
        request.body ??= {};
        next();
      },
      expressMiddleware(apollo, { context: ({ res }) => Promise.resolve(requestScope(services, res)) }),
    )
    .use('/imports', importRoutes(services))
    .use('/exports', exportRoutes(services))
    .use((request) => {
      throw new GrauntError('NOT_FOUND', `There is no route ${request.method} ${request.path}.`);
    })
    .use(errorHandler(services.logger));
}
