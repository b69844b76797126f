/** The code that Node or a driver gave to what it threw, such as ENOSPC. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Object && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** All of an error that may be logged: its other fields may hold users' data. */
export function stackOf(error: unknown): string {
  return (error instanceof Error && error.stack) || typeof error;
}
