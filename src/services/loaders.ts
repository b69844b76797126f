import DataLoader from 'dataloader';
import type { CommutationKey } from '../actuarial/lives/benefit';
import type { Commutation } from '../actuarial/values/commutation';
import { notFound, type Repository, type Stored } from '../store/repository';
import type { ScenarioVersion } from '../store/scenario-repository';
import type { Resources } from './resources';

/** Far below SQLite's limits on the parameters and the depth of one statement. */
const maxBatchSize = 200;

/** Stored things of one kind, by id. */
export class IdLoader<Value> {
  private loader: DataLoader<string, Value | undefined> | undefined;

  constructor(
    private readonly kind: string,
    private readonly batch: (ids: readonly string[]) => Promise<(Value | undefined)[]>,
  ) {}

  /** For looking an id up. */
  find(id: string): Promise<Value | undefined> {
    return (this.loader ??= new DataLoader(this.batch, { maxBatchSize })).load(id);
  }

  /** For using an id, when an unknown one is an error. */
  async get(id: string): Promise<Value> {
    const value = await this.find(id);
    if (value === undefined) throw notFound(this.kind, id);
    return value;
  }
}

/** One set for each request. */
export function createLoaders({ store, tables }: Pick<Resources, 'store' | 'tables'>) {
  const byId = <Body>(repository: Repository<Body>) =>
    new IdLoader<Stored<Body>>(repository.kind, (ids) => repository.getMany(ids));
  return {
    tables: new IdLoader('table', (ids) => tables.getMany(ids)),
    scales: byId(store.scales),
    bases: byId(store.bases),
    products: byId(store.products),
    portfolios: byId(store.portfolios),
    studies: byId(store.studies),
    curveSets: byId(store.curveSets),
    runs: byId(store.runs),
    scenarios: byId(store.scenarios),
    scenarioVersions: new DataLoader<{ id: string; version: number }, ScenarioVersion | undefined, string>(
      (keys) => store.scenarios.versions(keys),
      { maxBatchSize, cacheKeyFn: ({ id, version }) => `${version} ${id}` },
    ),
    commutation: new DataLoader<CommutationKey, Commutation, string>(
      (keys) => Promise.resolve(keys.map((key) => tables.commutation(key))),
      { cacheKeyFn: (key) => tables.keyOf(key) },
    ),
  };
}

export type Loaders = ReturnType<typeof createLoaders>;
