import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import { badInput, GrauntError } from '../actuarial/errors';
import { Services } from '../services/services';
import type { ServiceSettings } from '../services/settings';
import { codeOf } from '../thrown';
import { type AccessSettings, isLoopback } from './access';
import { createApp } from './app';
import { IMPORT_SECONDS } from './request-scope';
import { sweepUploads } from './upload-folders';

/** Less than the 30 s after which orchestrators kill a process. */
const DRAIN_MS = 25_000;

export interface ServerSettings extends ServiceSettings, AccessSettings {
  /** 0 takes any free port. */
  readonly port: number;
}

export interface RunningServer {
  readonly url: string;
  readonly services: Services;
  /** Answers the requests in progress, and then lets go of everything. */
  stop(): Promise<void>;
}

export async function startServer(settings: ServerSettings, logger: Logger): Promise<RunningServer> {
  const services = await Services.open(settings, logger);
  try {
    if (!isLoopback(settings.host) && !(await services.tokens.exist())) {
      throw new GrauntError(
        'FORBIDDEN',
        `To listen on ${settings.host}, first make a token: graunt token create NAME --role editor.`,
      );
    }
    const http = createServer({ requestTimeout: 1000 * IMPORT_SECONDS }, await createApp(services, settings));
    const drain = drainer(http);
    await services.runs.resume();
    await sweepUploads();
    await listen(http, settings);
    const sweeper = setInterval(() => void sweepUploads(), 1000 * IMPORT_SECONDS);
    http.once('close', () => clearInterval(sweeper));
    const host = settings.host.includes(':') ? `[${settings.host}]` : settings.host;
    const stop = async () => {
      services.store.database.shortenWaits();
      await drain();
      await services.close();
    };
    return { url: `http://${host}:${(http.address() as AddressInfo).port}`, services, stop };
  } catch (error) {
    await services.close();
    throw error;
  }
}

async function listen(http: Server, { host, port }: ServerSettings): Promise<void> {
  try {
    await once(http.listen(port, host), 'listening');
  } catch (error) {
    const code = codeOf(error);
    if (code === 'EADDRINUSE')
      throw new GrauntError('CONFLICT', `Port ${port} is in use. Choose another with --port or PORT.`);
    if (code === 'EACCES')
      throw badInput(`This user may not listen on port ${port}. Choose another with --port or PORT.`);
    throw code === 'EADDRNOTAVAIL' || code === 'ENOTFOUND'
      ? badInput(`${host} is not an address of this machine.`)
      : error;
  }
}

/** Returns what closes the server. Each connection ends with the answer in progress on it, or a busy one never would. */
function drainer(http: Server): () => Promise<void> {
  const unanswered = new Set<ServerResponse>();
  const makeLast = (response: ServerResponse) => response.headersSent || response.setHeader('connection', 'close');
  http.prependListener('request', (_request, response) => {
    if (!http.listening) makeLast(response);
    unanswered.add(response.once('close', () => unanswered.delete(response)));
  });
  return async () => {
    const closed = new Promise((resolve) => http.close(resolve));
    unanswered.forEach(makeLast);
    const timers = [
      setInterval(() => http.closeIdleConnections(), 100),
      setTimeout(() => http.closeAllConnections(), DRAIN_MS),
    ];
    await closed;
    timers.forEach(clearTimeout);
  };
}
