import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { Agent, type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { packagePath } from '../src/installation';

/** `graunt serve` in a process of its own, on loopback, with a new database. */
export class BenchServer {
  private readonly agent = new Agent({ keepAlive: true });

  static async use<T>(folder: string, flags: string[], work: (server: BenchServer) => Promise<T>): Promise<T> {
    const database = join(mkdtempSync(join(folder, 'server-')), 'graunt.sqlite');
    const args = ['serve', '--host', '127.0.0.1', '--port', '0', '--database', database, ...flags];
    const child = spawn(process.execPath, [packagePath('dist/src/cli/main.js'), ...args], {
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const ended = once(child, 'exit');
    try {
      const greeting = String(await once(child.stderr, 'data'));
      const url = /http:[^\s,]+/.exec(greeting)?.[0];
      if (!url) throw new Error(greeting);
      return await work(new BenchServer(url, child));
    } finally {
      child.kill();
      await ended;
    }
  }

  private constructor(
    private readonly url: string,
    private readonly child: ChildProcess,
  ) {}

  /** The most that the process has held, where the system says. */
  get peakMegabytes(): number {
    const path = `/proc/${this.child.pid ?? 0}/status`;
    return existsSync(path) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(path, 'utf8'))?.[1]) / 1024 : NaN;
  }

  async query<Data>(query: string, variables?: object): Promise<Data> {
    return (await this.post<{ data: Data }>('/graphql', JSON.stringify({ query, variables }))).data;
  }

  upload(kind: string, path: string): Promise<{ id: string; rowCount: number }> {
    return this.post(`/imports/${kind}?name=bench`, createReadStream(path));
  }

  private async post<Answer>(path: string, body: string | NodeJS.ReadableStream): Promise<Answer> {
    const headers = { 'content-type': typeof body === 'string' ? 'application/json' : 'text/csv' };
    const sending = request(this.url + path, { method: 'POST', agent: this.agent, headers });
    if (typeof body === 'string') sending.end(body);
    else body.pipe(sending);
    const [response] = (await once(sending, 'response')) as [IncomingMessage];
    const answer = (await json(response)) as Answer & { errors?: unknown };
    if (answer.errors) throw new Error(JSON.stringify(answer.errors));
    return answer;
  }
}
