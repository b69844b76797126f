/** All that the pages know of the server: its public routes, and the token that they may need. */

/** An operation's text, with the types of its data and its variables. */
export interface Operation<Data, Variables> {
  readonly text: string;
  readonly types?: [Data, Variables];
}

export interface ErrorDetails {
  readonly code?: string;
  readonly faults?: readonly { line: number; column?: string; value?: string; problem: string }[];
  /** An import's parameter that would settle the error, with its possible values. */
  readonly parameter?: string;
  readonly choices?: readonly { value: string | number; label: string }[];
}

interface Answer {
  readonly data?: unknown;
  readonly errors?: readonly { message: string; extensions?: ErrorDetails }[];
}

export class ApiError extends Error {
  constructor(
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }
}

const TOKEN = 'graunt-token';
const UNREACHABLE = 'The server cannot be reached.';

/** Says `needed` when the server asks for a token. */
export const tokenEvents = new EventTarget();

export function storeToken(token: string | undefined): void {
  if (token) localStorage.setItem(TOKEN, token);
  else localStorage.removeItem(TOKEN);
}

export function authorization(): Record<string, string> {
  const token = localStorage.getItem(TOKEN);
  return token ? { authorization: `Bearer ${token}` } : {};
}

function errorIn({ errors }: Answer): ApiError | undefined {
  const error = errors?.at(0);
  if (error?.extensions?.code === 'UNAUTHENTICATED') tokenEvents.dispatchEvent(new Event('needed'));
  return error && new ApiError(error.message, error.extensions);
}

async function send(
  path: string,
  init: { method?: string; body?: string | Blob; signal?: AbortSignal } = {},
): Promise<Response> {
  try {
    return await fetch(path, { ...init, headers: { 'content-type': 'application/json', ...authorization() } });
  } catch {
    throw new ApiError(UNREACHABLE);
  }
}

/** A proxy in front of the server may answer with a page of its own. */
async function answerOf(response: Response): Promise<Answer> {
  try {
    return (await response.json()) as Answer;
  } catch {
    throw new ApiError(response.ok ? UNREACHABLE : `The server answered ${response.status}.`);
  }
}

export async function request<Data, Variables>(
  { text }: Operation<Data, Variables>,
  variables: Variables,
  signal?: AbortSignal,
): Promise<Data> {
  const response = await send('/graphql', { method: 'POST', body: JSON.stringify({ query: text, variables }), signal });
  const answer = await answerOf(response);
  const error = errorIn(answer);
  if (error) throw error;
  return answer.data as Data;
}

export interface Imported {
  readonly id: string;
  readonly name: string;
  readonly rowCount: number;
  readonly warnings: readonly string[];
}

/** By XMLHttpRequest, since fetch does not report the progress of an upload. */
export function upload(
  kind: string,
  file: File,
  parameters: URLSearchParams,
  onProgress: (share: number) => void,
): Promise<Imported> {
  return new Promise((resolve, reject) => {
    const sending = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
    sending.open('POST', `/imports/${kind}?${parameters}`);
    for (const [name, value] of Object.entries(authorization())) sending.setRequestHeader(name, value);
    sending.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    sending.onerror = () => reject(new ApiError(UNREACHABLE));
    sending.onload = () => {
      if (sending.status === 201) resolve(sending.response as Imported);
      else
        reject(errorIn((sending.response ?? {}) as Answer) ?? new ApiError(`The server answered ${sending.status}.`));
    };
    sending.send(file);
  });
}

/** What an import would do. It stores nothing. */
export async function previewImport(kind: string, file: Blob, query: string, signal: AbortSignal): Promise<unknown> {
  const response = await send(`/imports/${kind}?preview=true&${query}`, { method: 'POST', body: file, signal });
  const answer = await answerOf(response);
  if (response.ok) return answer;
  throw errorIn(answer) ?? new ApiError(`The server answered ${response.status}.`);
}

/** A plain link could not carry the token. */
export async function fetchExport(path: string): Promise<Blob> {
  const response = await send(`/exports/${path}`);
  if (response.ok) return response.blob();
  throw errorIn(await answerOf(response)) ?? new ApiError(`The server answered ${response.status}.`);
}

/** In the fragment, which has no limit on its length and reaches no log. */
export function graphiqlLink<Variables>({ text }: Operation<unknown, Variables>, variables: Variables): string {
  return `/graphql#${new URLSearchParams({ query: text, variables: JSON.stringify(variables, null, 2) })}`;
}
