import { ApolloServer, type ApolloServerPlugin, type GraphQLRequestListener } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import type { ErrorRequestHandler, Request, RequestHandler } from 'express';
import { type DocumentNode, GraphQLError, OperationTypeNode } from 'graphql';
import { badInput, GrauntError } from '../actuarial/errors';
import { CostEstimator } from '../graphql/limits/cost';
import { schema } from '../graphql/schema';
import { Cache } from '../services/cache';
import type { Scope } from '../services/scope';
import type { Services } from '../services/services';
import { asRequestError, formatGraphQLError, INTERNAL, rootStack } from './errors';
import { inputHandlers } from './graphql-input';
import { factsOf, type RequestFacts } from './request-log';
import { requestScope } from './request-scope';

/** One fault, such as a deadline, can fail thousands of fields. */
const MAX_ERRORS = 100;

/** Apart from the cache of results, so that no flood of queries can push a portfolio out. */
const QUERY_CACHE_BYTES = 64 * 2 ** 20;

/** Those in which Apollo answers. */
const MEDIA_TYPES = [
  'application/json; charset=utf-8',
  'application/graphql-response+json; charset=utf-8',
  'application/json; callbackSpec=1.0; charset=utf-8',
];

/** The part of a request's scope that admission uses. */
type Context = Pick<Scope, 'budget' | 'checkMayWrite'> & { readonly facts: RequestFacts; readonly request: Request };

/** The handlers of /graphql, in order. */
export async function graphqlHandlers(services: Services): Promise<(RequestHandler | ErrorRequestHandler)[]> {
  const cache = new Cache(QUERY_CACHE_BYTES);
  const apollo = new ApolloServer<Context>({
    schema,
    logger: services.logger,
    documentStore: documentStore(cache),
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    formatError: formatGraphQLError,
    plugins: [
      admission(),
      // The server makes no outbound request, and cache control would slow every field.
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  return [
    ...inputHandlers(services.limits, cache),
    expressMiddleware(apollo, {
      context: ({ req: request, res }) =>
        Promise.resolve(
          Object.assign(requestScope(services, res), { facts: factsOf(res), request, runs: services.runs }),
        ),
    }),
  ];
}

/** Apollo's own store does not count the text and the tokens that a document keeps. */
function documentStore(cache: Cache) {
  const documents = cache.section<DocumentNode>(({ loc }) => {
    let bytes = 2 * (loc?.source.body.length ?? 0);
    for (let token = loc?.startToken ?? null; token; token = token.next) bytes += 400;
    return bytes;
  });
  return {
    get: (key: string) => Promise.resolve(documents.get(key)),
    set: (key: string, document: DocumentNode) => Promise.resolve(void documents.set(key, document)),
    delete: (key: string) => {
      documents.delete(key);
      return Promise.resolve();
    },
  };
}

/** Apollo looks at Accept only once the operation has run, and then answers 406 in its own words. */
function checkAcceptsAnswer(request: Request): void {
  if (request.accepts(MEDIA_TYPES)) return;
  throw new GraphQLError('The request does not accept JSON.', { extensions: { code: 'BAD_REQUEST' } });
}

/** Lets an operation run only if its caller may and its budget covers it, and notes how it ended. */
function admission(): ApolloServerPlugin<Context> {
  const estimator = new CostEstimator(schema);
  const listener: GraphQLRequestListener<Context> = {
    async didResolveOperation({ contextValue: scope, queryHash: id, document, operation, request: { variables } }) {
      if (!operation) return;
      try {
        if (operation.operation === OperationTypeNode.SUBSCRIPTION)
          throw badInput('Graunt has no subscriptions. To follow a run, ask for run(id:) again.');
        if (operation.operation === OperationTypeNode.MUTATION) {
          scope.checkMayWrite();
          checkAcceptsAnswer(scope.request);
        }
        scope.budget.charge(await estimator.costOf({ id, document, operation, variables: variables ?? {} }));
      } catch (error) {
        throw error instanceof GrauntError ? asRequestError(error) : error;
      }
    },
    willSendResponse({ contextValue: { facts }, response: { body }, errors: causes }) {
      if (body.kind === 'single' && body.singleResult.errors) {
        const { errors } = body.singleResult;
        const internal = errors.findIndex(({ extensions }) => extensions?.code === INTERNAL);
        facts.code = String(errors[Math.max(0, internal)].extensions?.code);
        if (internal >= 0) facts.stack = rootStack(causes?.[internal]);
        // The last says why a query stopped, if it did.
        if (errors.length > MAX_ERRORS)
          body.singleResult.errors = errors.toSpliced(MAX_ERRORS - 1, errors.length - MAX_ERRORS);
      }
      return Promise.resolve();
    },
  };
  return { requestDidStart: () => Promise.resolve(listener) };
}
