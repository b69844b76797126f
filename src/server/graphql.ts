import { ApolloServer, type ApolloServerPlugin, type GraphQLRequestListener } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type RequestHandler } from 'express';
import { OperationTypeNode } from 'graphql';
import { GrauntError } from '../actuarial/errors';
import { CostEstimator } from '../graphql/limits/cost';
import { checkShape, checkVariables } from '../graphql/limits/shape';
import { schema } from '../graphql/schema';
import { limitExceeded } from '../services/limits';
import type { Scope } from '../services/scope';
import type { Services } from '../services/services';
import { asRequestError, formatGraphQLError, INTERNAL, stackOf } from './errors';
import { factsOf, type RequestFacts } from './request-log';
import { requestScope } from './request-scope';

/** One fault, such as a deadline, can fail thousands of fields. */
const MAX_ERRORS = 100;

type Context = Scope & { readonly facts: RequestFacts };

/** The handlers of /graphql, in order. */
export async function graphqlHandlers(services: Services): Promise<RequestHandler[]> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger: services.logger,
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
    readBody(services),
    limitShape(services),
    expressMiddleware(apollo, {
      context: ({ res }) => Promise.resolve(Object.assign(requestScope(services, res), { facts: factsOf(res) })),
    }),
  ];
}

function readBody({ limits }: Services): RequestHandler {
  const parse = express.json({ limit: limits.maxBodyMb * 2 ** 20 });
  return (request, response, next) =>
    parse(request, response, (error?: unknown) => {
      // Apollo takes a missing body for a missing parser.
      request.body ??= {};
      const isTooLarge = error instanceof Object && 'status' in error && error.status === 413;
      next(isTooLarge ? limitExceeded(limits, 'maxBodyMb', 'Send files to /imports.') : error);
    });
}

function limitShape({ limits, cache }: Services): RequestHandler {
  const checked = cache.section<number>(() => 0);
  return (request, _response, next) => {
    const { query, variables } = (request.method === 'GET' ? request.query : request.body) as Partial<
      Record<string, unknown>
    >;
    if (typeof query === 'string') {
      const listItems =
        query.length > 10_000
          ? checkShape(query, limits)
          : (checked.get(query) ?? checked.set(query, checkShape(query, limits)));
      checkVariables(variables, listItems, limits);
    }
    next();
  };
}

/** Lets an operation run only if its caller may and its budget covers it, and notes how it ended. */
function admission(): ApolloServerPlugin<Context> {
  const estimator = new CostEstimator(schema);
  const listener: GraphQLRequestListener<Context> = {
    didResolveOperation({ contextValue: scope, queryHash, document, operation, request }) {
      try {
        if (operation?.operation === OperationTypeNode.MUTATION) scope.checkMayWrite();
        if (operation) scope.budget.charge(estimator.costOf(queryHash, document, operation, request.variables));
      } catch (error) {
        throw error instanceof GrauntError ? asRequestError(error) : error;
      }
      return Promise.resolve();
    },
    willSendResponse({ contextValue: { facts }, response: { body }, errors: causes }) {
      if (body.kind === 'single' && body.singleResult.errors) {
        const { errors } = body.singleResult;
        const internal = errors.findIndex(({ extensions }) => extensions?.code === INTERNAL);
        facts.code = String(errors[Math.max(0, internal)].extensions?.code);
        if (internal >= 0) facts.stack = stackOf(causes?.[internal]);
        body.singleResult.errors = errors.slice(0, MAX_ERRORS);
      }
      return Promise.resolve();
    },
  };
  return { requestDidStart: () => Promise.resolve(listener) };
}
