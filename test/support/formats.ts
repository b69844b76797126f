import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Client } from './client';
import { scratchSqlite } from './database';

const FOLDER = join(__dirname, '../fixtures/formats');

/** A folder for each release that changed what is stored or offered. None is ever edited. */
export const FORMATS = readdirSync(FOLDER);

export const readFormat = (format, name) => readFileSync(join(FOLDER, format, name));

/** A scratch copy of its database. */
export async function openFormat(format) {
  const scratch = await scratchSqlite();
  writeFileSync(scratch.location, gunzipSync(readFormat(format, 'graunt.sqlite.gz')));
  return scratch;
}

/** To twelve digits, since another platform or a better sum may move the last few. */
function nearly(value) {
  if (typeof value === 'number') return expect.closeTo(value, 12 - Math.ceil(Math.log10(Math.abs(value) || 1)));
  if (Array.isArray(value)) return value.map(nearly);
  return value && typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, nearly(each)]))
    : value;
}

/** The examples that a format's database gains, where its recorded query lists them. */
const LATER_EXAMPLES = { 1: ['example-curve'] };

function withoutLaterExamples(answer, format) {
  const later = LATER_EXAMPLES[format] ?? [];
  return JSON.parse(JSON.stringify(answer), (key, value) =>
    key === 'nodes' ? value.filter(({ id }) => !later.includes(id)) : value,
  );
}

/** The server, which has the format's data, must answer as the release that wrote it did. */
export async function expectRecordedResults(server: Client, format) {
  const { token, query, data } = JSON.parse(readFormat(format, 'results.json').toString());
  server.token = token;
  expect(withoutLaterExamples(await server.query(query), format)).toEqual(nearly(data));
}
