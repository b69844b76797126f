import express, { type RequestHandler, Router } from 'express';
import { packagePath } from '../installation';

const WEB = packagePath('dist/web');

/** Nothing is loaded from, or sent to, anywhere else. GraphiQL's editor writes styles as it runs. */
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
  return (request, response, next) => {
    const wantsHtml = request.headers.accept?.includes('text/html') ?? false;
    const headers = { 'content-security-policy': CONTENT_SECURITY_POLICY, 'cache-control': 'no-cache', vary: 'accept' };
    if (request.path === '/graphql' && !wantsHtml) next();
    else response.set(headers).sendFile(file, { root: WEB });
  };
}

/** The pages hold no data, so they need no token. */
export function pageRoutes(): Router {
  return Router()
    .use('/assets', express.static(`${WEB}/assets`, { immutable: true, maxAge: '1y' }))
    .get('/graphql', page('graphiql.html'))
    .get('/', (_request, response) => response.redirect('/graphql'));
}
