export type ErrorCode =
  'BAD_USER_INPUT' | 'NOT_FOUND' | 'CONFLICT' | 'LIMIT_EXCEEDED' | 'UNAUTHENTICATED' | 'FORBIDDEN' | 'UNAVAILABLE';

/** A fault that the caller can mend. Its message says what was wrong, where, and what would be right. */
export class GrauntError extends Error {
  override readonly name = 'GrauntError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    /** Facts for programs, such as a file's `faults`. Plain data only: it crosses threads and reaches clients. */
    readonly details: Readonly<Record<string, unknown>> = {},
  ) {
    super(message);
  }
}

export function badInput(message: string, details?: Record<string, unknown>): GrauntError {
  return new GrauntError('BAD_USER_INPUT', message, details);
}

/** The error, with `place` before its message if it is a fault of the caller's. */
export function placed(place: string, error: unknown): unknown {
  return error instanceof GrauntError
    ? new GrauntError(error.code, `${place}: ${error.message}`, error.details)
    : error;
}

/** Runs `work`, and puts `place` before the message of any fault in it. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(place, error);
  }
}
