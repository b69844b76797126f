import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isEnumType } from 'graphql';
import { schema, schemaText } from '../../src/graphql/schema';

test('schema/schema.graphql is current (if not, run `npm run schema`)', () => {
  expect(readFileSync(join(__dirname, '../../schema/schema.graphql'), 'utf8')).toBe(schemaText());
});

function* parts() {
  for (const type of Object.values(schema.getTypeMap())) {
    if (type.name.startsWith('__')) continue;
    yield [type.name, type.description];
    const members = isEnumType(type) ? type.getValues() : 'getFields' in type ? Object.values(type.getFields()) : [];
    for (const member of members) {
      yield [`${type.name}.${member.name}`, member.description];
      for (const arg of member.args ?? []) yield [`${type.name}.${member.name}(${arg.name})`, arg.description];
    }
  }
}

test('every type, field, argument and enum value has a description', () => {
  const all = [...parts()];
  expect(all.map(([name]) => name)).toEqual(
    expect.arrayContaining(['Query.table(id)', 'Timing.DUE', 'LawInput.makeham']),
  );
  expect(all.filter(([, description]) => !description?.trim()).map(([name]) => name)).toEqual([]);
});
