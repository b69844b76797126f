import type { Command } from 'commander';
import { pino } from 'pino';
import { isPostgres } from '../../ormconfig';
import { badInput } from '../actuarial/errors';
import { Services } from '../services/services';
import { DEFAULT_SERVICE_SETTINGS, type ServiceSettings } from '../services/settings';
import { addServiceOptions } from './options';
import { untilSignalled } from './signals';

export function addWorkerCommand(program: Command): void {
  addServiceOptions(
    program.command('worker').description('Value the batches of runs, for servers that share PostgreSQL.'),
  ).action(work);
}

async function work({
  logLevel,
  ...settings
}: Pick<ServiceSettings, 'database'> & { logLevel: string }): Promise<void> {
  if (!isPostgres(settings.database))
    throw badInput('A worker needs a postgres:// database. On SQLite, the server values runs itself.');
  const { startWorker } = await import('../services/runs/shared-queue.js');
  const services = await Services.open({ ...DEFAULT_SERVICE_SETTINGS, ...settings }, pino({ level: logLevel }));
  try {
    const worker = await startWorker(services, services.runs);
    const signalled = untilSignalled();
    console.error('The worker is waiting for batches.');
    await signalled;
    services.store.database.shortenWaits();
    await worker.close();
  } finally {
    await services.close();
  }
}
