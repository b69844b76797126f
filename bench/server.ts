import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { Agent, type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { packagePath } from '../src/installation';

/** `graunt serve` in a process of its own, on loopback. */
export class BenchServer {
  private readonly agent = new Agent({ keepAlive: true });
  private url = '';
  private lastSent = 0;
  private child?: ChildProcess;
  private ended?: Promise<unknown>;

  /** Starts it on a new database, and removes that afterwards. */
  static async use<T>(folder: string, flags: string[], work: (server: BenchServer) => Promise<T>): Promise<T> {
    const home = mkdtempSync(join(folder, 'server-'));
    const server = new BenchServer(['--database', join(home, 'graunt.sqlite'), ...flags]);
    try {
      await server.restart();
      return await work(server);
    } finally {
      await server.stop();
      rmSync(home, { recursive: true, force: true });
    }
  }

  private constructor(private readonly flags: readonly string[]) {}

  /** A new process on the same database, with nothing read, cached or compiled. */
  async restart(): Promise<void> {
    await this.stop();
    const args = [packagePath('dist/src/cli/main.js'), 'serve', '--host', '127.0.0.1', '--port', '0', ...this.flags];
    const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe'] });
    [this.child, this.ended] = [child, once(child, 'exit')];
    const greeting = String(await once(child.stderr, 'data'));
    const url = /http:[^\s,]+/.exec(greeting)?.[0];
    if (!url) throw new Error(greeting);
    this.url = url;
  }

  private async stop(): Promise<void> {
    this.child?.kill();
    await this.ended;
  }

  /** The most that the process has held since its start, where the system says. */
  get peakMegabytes(): number {
    const path = `/proc/${this.child?.pid ?? 0}/status`;
    return existsSync(path) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(path, 'utf8'))?.[1]) / 1024 : NaN;
  }

  async query<Data>(query: string, variables?: object): Promise<Data> {
    return (await this.post<{ data: Data }>('/graphql', JSON.stringify({ query, variables }))).data;
  }

  upload(kind: string, path: string, parameters = ''): Promise<{ id: string; rowCount: number }> {
    return this.post(`/imports/${kind}?name=bench${parameters}`, createReadStream(path));
  }

  preview(kind: string, path: string): Promise<{ totals: { rowsRead: number } }> {
    return this.post(`/imports/${kind}?preview=true`, createReadStream(path));
  }

  /** While a baseline blocks this process, the server closes idle connections unseen. */
  private dropIdleConnections(): void {
    const now = performance.now();
    if (now - this.lastSent > 2000) {
      for (const socket of Object.values(this.agent.freeSockets).flat()) socket?.destroy();
    }
    this.lastSent = now;
  }

  private async post<Answer>(path: string, body: string | NodeJS.ReadableStream): Promise<Answer> {
    this.dropIdleConnections();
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
