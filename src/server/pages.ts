import express, { type RequestHandler, Router } from 'express';
import { packagePath } from '../installation';

const WEB = packagePath('dist/web');

/** The first part of each of the dashboard's own URLs. */
const DASHBOARD = /^\/($|(scenarios|compare|movement|books|assumptions|runs|price|tables|studies|upload)(\/|$))/;

/** Nothing is loaded from, or sent to, anywhere else. The charts and GraphiQL's editor write styles as they run. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

function page(file: string): RequestHandler {
  return (_request, response) => {
    response
      .set({ 'content-security-policy': CONTENT_SECURITY_POLICY, 'cache-control': 'no-cache', vary: 'accept' })
      .sendFile(file, { root: WEB });
  };
}

const forBrowsers: RequestHandler = (request, _response, next) =>
  next(request.headers.accept?.includes('text/html') ? undefined : 'route');

/** The pages hold no data, so they need no token. */
export function pageRoutes(): Router {
  return Router()
    .use('/assets', express.static(`${WEB}/assets`, { immutable: true, maxAge: '1y' }))
    .get('/graphql', forBrowsers, page('graphiql.html'))
    .get(DASHBOARD, page('index.html'));
}
