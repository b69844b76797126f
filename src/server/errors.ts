import { unwrapResolverError } from '@apollo/server/errors';
import type { ErrorRequestHandler } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { badInput, type ErrorCode, GrauntError } from '../actuarial/errors';

const STATUS: Record<ErrorCode, number> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
};

function coded({ message, code, details }: GrauntError): GraphQLFormattedError {
  return { message, extensions: { ...details, code } };
}

/** A fault of ours. Its message and stack go to the log alone; its other fields may hold users' data, and go nowhere. */
function internal(error: unknown, logger: Logger): GraphQLFormattedError {
  logger.error({ stack: error instanceof Error ? error.stack : typeof error }, 'Internal error');
  return {
    message: 'Graunt met an internal error, which is in its log.',
    extensions: { code: 'INTERNAL_SERVER_ERROR' },
  };
}

export function formatGraphQLError(
  formatted: GraphQLFormattedError,
  error: unknown,
  logger: Logger,
): GraphQLFormattedError {
  const cause = unwrapResolverError(error);
  if (cause instanceof GrauntError) return { ...formatted, ...coded(cause) };
  // A scalar that refuses its value is reported from validation, with no path.
  const root = cause instanceof GraphQLError ? rootCause(cause) : cause;
  if (root instanceof GrauntError) return { ...formatted, extensions: { code: root.code } };
  if (formatted.message.startsWith('Float cannot represent non numeric value') && formatted.path) {
    return {
      ...formatted,
      ...coded(badInput(`${String(formatted.path.at(-1))} is too large to compute: check the amounts.`)),
    };
  }
  return cause instanceof GraphQLError ? formatted : { ...formatted, ...internal(cause, logger) };
}

function rootCause(error: Error): Error {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

/** Every route fails in the shape that GraphQL does. */
export function errorHandler(logger: Logger): ErrorRequestHandler {
  return (error: unknown, _request, response, next) => {
    // Once a download has begun, only breaking the connection shows that it is incomplete.
    if (response.headersSent) {
      next(error);
      return;
    }
    const fault = error instanceof GrauntError ? error : clientFault(error);
    response
      .status(fault ? STATUS[fault.code] : 500)
      .json({ errors: [fault ? coded(fault) : internal(error, logger)] });
  };
}

/** What Express and its body parser say of a malformed request. */
function clientFault(error: unknown): GrauntError | undefined {
  if (!(error instanceof Error && 'status' in error && typeof error.status === 'number' && error.status < 500))
    return undefined;
  if (error.status === 413 && 'limit' in error) {
    return new GrauntError(
      'LIMIT_EXCEEDED',
      `The request's body is past the limit of ${Number(error.limit) / 2 ** 20} MB (GRAUNT_MAX_BODY_MB). Send files to /imports.`,
    );
  }
  return badInput(`The request could not be read: ${error.message}`);
}
