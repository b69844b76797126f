import { MAX_NAME } from '../store/repository';

export interface Naming {
  readonly name?: string;
  /** For a file that does not name its contents. */
  readonly fallbackName?: string;
}

/** The name that was asked for; or else the one in the file, made fit to store. */
export function nameFor({ name, fallbackName = 'Untitled' }: Naming, inFile = fallbackName): string {
  return (
    name ??
    inFile
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .slice(0, MAX_NAME)
      .replace(/\p{Cs}/gu, '')
  );
}
