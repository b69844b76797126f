// Writes the dashboard's operations with their types, which come from the committed schema.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { codegen } from '@graphql-codegen/core';
import * as operations from '@graphql-codegen/typescript-operations';
import { buildSchema, parse, print, separateOperations } from 'graphql';

const sdl = readFileSync('schema/schema.graphql', 'utf8');
const sources = readdirSync('web/dashboard', { recursive: true }).filter((path) => path.endsWith('.graphql'));
const document = parse(
  sources
    .sort()
    .map((path) => readFileSync(`web/dashboard/${path}`, 'utf8'))
    .join('\n'),
);

const types = await codegen({
  filename: 'operations.ts',
  schema: parse(sdl),
  schemaAst: buildSchema(sdl),
  documents: [{ document }],
  plugins: [{ operations: {} }],
  pluginMap: { operations },
  config: { scalars: { ID: 'string', Date: 'string' }, omitOperationSuffix: true, skipTypename: true },
});
const constants = Object.entries(separateOperations(document)).map(
  ([name, operation]) =>
    `export const ${name}: Operation<${name}, ${name}Variables> = { text: ${JSON.stringify(print(operation))} };`,
);

mkdirSync('web/generated', { recursive: true });
writeFileSync(
  'web/generated/operations.ts',
  ["import type { Operation } from '../common/api';", types, ...constants, ''].join('\n'),
);
