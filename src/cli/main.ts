#!/usr/bin/env node
import { pino } from 'pino';
import { startServer } from '../server/server';
import { DEFAULT_SERVICE_SETTINGS } from '../services/services';

const { PORT = '4000', HOST = '127.0.0.1', GRAUNT_DATABASE = DEFAULT_SERVICE_SETTINGS.database } = process.env;
const settings = { ...DEFAULT_SERVICE_SETTINGS, database: GRAUNT_DATABASE, host: HOST, port: Number(PORT) };
void startServer(settings, pino()).then(({ url }) => console.log(`Graunt is at ${url}`));
