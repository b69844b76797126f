import { EntitySchema, EntitySchemaOptions } from 'typeorm';

function entity<Row>(name: string, columns: EntitySchemaOptions<Row>['columns']): EntitySchema<Row> {
  return new EntitySchema(Object.assign(new EntitySchemaOptions<Row>(), { name, columns }));
}

/** Every stored thing has a row here. What is its own is JSON, in `body`. */
export interface ItemRow {
  id: string;
  kind: string;
  /** Its place among those of its kind, in order of creation. */
  position: number;
  name: string;
  searchKey: string;
  example: boolean;
  createdAt: string;
  body: string;
}

export const Item = entity<ItemRow>('item', {
  id: { type: 'text', primary: true },
  kind: { type: 'text' },
  position: { type: 'integer' },
  name: { type: 'text' },
  searchKey: { type: 'text', name: 'search_key' },
  example: { type: 'boolean' },
  createdAt: { type: 'text', name: 'created_at' },
  body: { type: 'text' },
});

/** What is used cannot be deleted. */
export const Dependency = entity<{ userId: string; usedId: string }>('dependency', {
  userId: { type: 'text', primary: true, name: 'user_id' },
  usedId: { type: 'text', primary: true, name: 'used_id' },
});

export const ScenarioVersionRow = entity<{ scenarioId: string; version: number; body: string }>('scenario_version', {
  scenarioId: { type: 'text', primary: true, name: 'scenario_id' },
  version: { type: 'integer', primary: true },
  body: { type: 'text' },
});

/** What happens once in a database's life, and outlasts what it made: each seed's planting, and the first token. */
export const Seed = entity<{ name: string }>('seed', { name: { type: 'text', primary: true } });

export interface TokenRow {
  name: string;
  role: 'viewer' | 'editor';
  /** SHA-256 of the secret, in hex. */
  hash: string;
  createdAt: string;
}

export const Token = entity<TokenRow>('token', {
  name: { type: 'text', primary: true },
  role: { type: 'text' },
  hash: { type: 'text' },
  createdAt: { type: 'text', name: 'created_at' },
});

export interface ChunkRow {
  itemId: string;
  position: number;
  data: Buffer;
}

/** Its entity depends on the driver, so it goes by name. */
export const CHUNK = 'chunk';

/** In an order in which they can be filled. */
export function entities(binary: 'blob' | 'bytea'): EntitySchema[] {
  const chunk = entity<ChunkRow>(CHUNK, {
    itemId: { type: 'text', primary: true, name: 'item_id' },
    position: { type: 'integer', primary: true },
    data: { type: binary },
  });
  return [Item, Dependency, chunk, ScenarioVersionRow, Seed, Token];
}
