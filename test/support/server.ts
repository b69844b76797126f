import pino from 'pino';
import { type RunningServer, type ServerSettings, startServer } from '../../src/server/server';
import { DEFAULT_SERVICE_SETTINGS } from '../../src/services/settings';
import { Client } from './client';
import { type ScratchDatabase, scratchDatabase } from './database';

type Overrides = Partial<ServerSettings>;

/** A real server, in this process, on a database of its own. */
export class TestServer extends Client {
  private database: ScratchDatabase | undefined;
  private running: RunningServer | undefined;

  constructor(private readonly overrides: Overrides = {}) {
    super();
  }

  /** It changes at a restart, as `services` does. */
  get url() {
    return this.started().url;
  }

  get services() {
    return this.started().services;
  }

  async start() {
    this.database ??= await scratchDatabase();
    const own = { database: this.database.location, host: '127.0.0.1', port: 0, allowedOrigins: [], threads: 1 };
    this.running = await startServer(
      { ...DEFAULT_SERVICE_SETTINGS, ...own, ...this.overrides },
      pino({ level: 'silent' }),
    );
  }

  /** On the same database, with cold caches. */
  async restart() {
    await this.halt();
    await this.start();
  }

  /** Removes the database too. */
  async stop() {
    await this.halt();
    await this.database?.remove();
    this.database = undefined;
  }

  private started() {
    if (!this.running) throw new Error('The test server is not running.');
    return this.running;
  }

  private async halt() {
    await this.running?.stop();
    this.running = undefined;
  }
}

/** The caller stops it. */
export async function startTestServer(overrides?: Overrides) {
  const server = new TestServer(overrides);
  try {
    await server.start();
  } catch (error) {
    await server.stop();
    throw error;
  }
  return server;
}

/** One server for the tests of a file or a `describe`. */
export function useServer(overrides?: Overrides) {
  const server = new TestServer(overrides);
  beforeAll(() => server.start());
  afterAll(() => server.stop());
  return server;
}
