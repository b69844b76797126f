import { check } from '../actuarial/checks';
import { badInput } from '../actuarial/errors';

export const MAX_PAGE = 10_000;

export interface PageRequest {
  readonly first: number;
  readonly after?: string;
}

export interface Page<T> {
  readonly nodes: readonly T[];
  readonly totalCount: number;
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor?: string };
}

const cursorOf = (position: number) => Buffer.from(`at ${position}`).toString('base64url');

/** Checks a request, and gives the position that its cursor stands for. */
export function positionAfter({ first, after }: PageRequest): number | undefined {
  check('first', first, { min: 0, max: MAX_PAGE, whole: true });
  if (after === undefined) return undefined;
  const position = /^at (\d{1,9})$/.exec(Buffer.from(after, 'base64url').toString())?.[1];
  if (position === undefined) throw badInput('after must be the endCursor of an earlier page.');
  return Number(position);
}

/** From up to one row more than was asked for, which shows whether there is another page. */
export function pageOf<Row, T>(
  rows: readonly Row[],
  { first }: PageRequest,
  totalCount: number,
  read: (row: Row) => { position: number; node: T },
): Page<T> {
  const shown = rows.slice(0, first).map(read);
  const last = shown.at(-1);
  return {
    nodes: shown.map(({ node }) => node),
    totalCount,
    pageInfo: { hasNextPage: rows.length > first, endCursor: last && cursorOf(last.position) },
  };
}

/** A page of a list that never changes. */
export function pageByIndex<T>(length: number, request: PageRequest, at: (index: number) => T): Page<T> {
  const start = (positionAfter(request) ?? -1) + 1;
  const indexes = Array.from({ length: Math.max(0, Math.min(request.first + 1, length - start)) }, (_, k) => start + k);
  return pageOf(indexes, request, length, (position) => ({ position, node: at(position) }));
}

export async function mapPage<T, U>(page: Page<T>, convert: (node: T) => U | Promise<U>): Promise<Page<U>> {
  return { ...page, nodes: await Promise.all(page.nodes.map(async (node) => convert(node))) };
}
