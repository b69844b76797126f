import { unwrapResolverError } from '@apollo/server/errors';
import type { ErrorRequestHandler } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { badInput, type ErrorCode, GrauntError } from '../actuarial/errors';
import { stackOf } from '../thrown';
import { factsOf } from './request-log';

const STATUS: Record<ErrorCode, number> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  UNAVAILABLE: 503,
};

export const INTERNAL = 'INTERNAL_SERVER_ERROR';

/** What a client sees of a fault of ours. The stack goes to the log alone. */
const INTERNAL_ERROR: GraphQLFormattedError = {
  message: "Graunt met an internal error, which is in its log under this response's x-request-id.",
  extensions: { code: INTERNAL },
};

/** A message may quote what was sent, however long. */
const MAX_MESSAGE = 10_000;

/** Its end says what would be right, so the middle goes. */
function shortened(message: string): string {
  if (message.length <= MAX_MESSAGE) return message;
  return `${message.slice(0, MAX_MESSAGE / 2)} … ${message.slice(-MAX_MESSAGE / 2)}`;
}

function coded({ message, code, details }: GrauntError): GraphQLFormattedError {
  return { message: shortened(message), extensions: { ...details, code } };
}

export function rootStack(error: unknown): string {
  return stackOf(rootCause(error));
}

/** For a fault that stops a whole operation, so that it has the status that it would have on any other route. */
export function asRequestError(error: GrauntError): GraphQLError {
  return new GraphQLError(error.message, {
    originalError: error,
    extensions: { http: { status: STATUS[error.code] } },
  });
}

export function formatGraphQLError(given: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const formatted = { ...given, message: shortened(given.message) };
  const cause = rootCause(error);
  // A scalar's fault keeps the message that validation gave it, which says where it is.
  if (cause instanceof GrauntError) return { ...formatted, extensions: coded(cause).extensions };
  if (formatted.message.startsWith('Float cannot represent non numeric value') && formatted.path) {
    return {
      ...formatted,
      ...coded(badInput(`${String(formatted.path.at(-1))} is too large to compute: check the amounts.`)),
    };
  }
  return unwrapResolverError(error) instanceof GraphQLError ? formatted : { ...formatted, ...INTERNAL_ERROR };
}

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

/** Every route fails in the shape that GraphQL does. */
export const errorHandler: ErrorRequestHandler = (error: unknown, _request, response, next) => {
  const fault = error instanceof GrauntError ? error : clientFault(error);
  Object.assign(factsOf(response), fault ? { code: fault.code } : { code: INTERNAL, stack: rootStack(error) });
  // Once a download has begun, only breaking the connection shows that it is incomplete.
  if (response.headersSent) next(error);
  else response.status(fault ? STATUS[fault.code] : 500).json({ errors: [fault ? coded(fault) : INTERNAL_ERROR] });
};

/** What Express and its body parser say of a malformed request. */
function clientFault(error: unknown): GrauntError | undefined {
  const isClients =
    error instanceof Error && 'status' in error && typeof error.status === 'number' && error.status < 500;
  return isClients ? badInput(`The request could not be read: ${error.message}`) : undefined;
}
