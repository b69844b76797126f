type Variables = Record<string, unknown>;

/** Talks to a server as its users do. */
export abstract class Client {
  /** Sent with every request, where there is one. */
  token: string | undefined;

  abstract get url(): string;

  /** The whole answer to an operation, with its data and its errors. */
  async answer(text: string, variables?: Variables) {
    const json = JSON.stringify({ query: text, variables });
    return (await this.upload('/graphql', json, { 'content-type': 'application/json' })).body;
  }

  /** The data of an operation that must succeed. */
  async query(text: string, variables?: Variables) {
    const { data, errors } = await this.answer(text, variables);
    if (errors) throw new Error(`The operation failed: ${JSON.stringify(errors)}\n${text}`);
    return data;
  }

  /** The first error of an operation that must fail. */
  async failure(text: string, variables?: Variables) {
    const { data, errors } = await this.answer(text, variables);
    if (!errors) throw new Error(`The operation should have failed, but gave ${JSON.stringify(data)}\n${text}`);
    const [{ message, extensions }] = errors;
    return { code: extensions?.code, message, extensions };
  }

  /** Posts a raw body to a route that answers in JSON. */
  async upload(path: string, body: RequestInit['body'], headers?: Record<string, string>) {
    const authorization = this.token && { authorization: `Bearer ${this.token}` };
    // A test that waits for a command does not see a kept connection close, and would send on it.
    const response = await fetch(this.url + path, {
      method: 'POST',
      body,
      headers: { connection: 'close', ...authorization, ...headers },
    });
    return { status: response.status, body: JSON.parse(await response.text()) };
  }
}
