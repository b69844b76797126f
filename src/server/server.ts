import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import { Services, type ServiceSettings } from '../services/services';
import { startApollo } from './apollo';
import { createApp } from './app';

export interface ServerSettings extends ServiceSettings {
  readonly host: string;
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
  const apollo = await startApollo(logger);
  const http = createServer(createApp(services, apollo));
  const stop = async () => {
    await new Promise((resolve) => http.close(resolve));
    await apollo.stop();
    await services.close();
  };
  try {
    await once(http.listen(settings.port, settings.host), 'listening');
  } catch (error) {
    await stop();
    throw error;
  }
  const host = settings.host.includes(':') ? `[${settings.host}]` : settings.host;
  return { url: `http://${host}:${(http.address() as AddressInfo).port}`, services, stop };
}
