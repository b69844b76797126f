import { LessThan } from 'typeorm';
import { badInput, GrauntError } from '../actuarial/errors';
import { referencedIds, type ScenarioDefinition } from '../actuarial/scenarios/scenario';
import { RELEASE } from '../installation';
import type { Transaction } from './database';
import { ScenarioVersionRow } from './entities';
import { type Page, pageOf, type PageRequest, positionAfter } from './paging';
import { couldBeId, Repository } from './repository';

/** One version of a scenario. It never changes. */
export interface ScenarioVersion {
  readonly id: string;
  readonly version: number;
  readonly name: string;
  readonly notes?: string;
  readonly example: boolean;
  readonly savedAt: string;
  /** The release of Graunt that saved it. */
  readonly release: string;
  readonly author?: string;
  readonly definition: ScenarioDefinition;
}

export interface ScenarioDraft extends Pick<ScenarioVersion, 'name' | 'notes' | 'author' | 'definition'> {
  /** The scenario to add a version to. */
  readonly id?: string;
  readonly expectedVersion?: number;
  /** The id of a new example. */
  readonly exampleId?: string;
}

/** A scenario's item holds the number of its latest version. */
export class ScenarioRepository extends Repository<{ version: number }> {
  async addVersion(transaction: Transaction, draft: ScenarioDraft): Promise<ScenarioVersion> {
    const { id, expectedVersion, exampleId, notes, author, definition } = draft;
    if (id === undefined && expectedVersion !== undefined)
      throw badInput('expectedVersion needs the id of a scenario.');
    const latest = id === undefined ? 0 : (await this.get(transaction, id)).body.version;
    if (expectedVersion !== undefined && expectedVersion !== latest) {
      throw new GrauntError(
        'CONFLICT',
        `The scenario is at version ${latest}, not ${expectedVersion}. Read it again, and repeat your change on that.`,
        { latestVersion: latest },
      );
    }
    const { tables, scales } = referencedIds([definition.basis, definition.pricingBasis]);
    const earlierUses = id === undefined ? [] : await this.usedIds(transaction, id);
    const version = latest + 1;
    const item = await this.save(transaction, id, {
      id: exampleId,
      name: draft.name,
      example: exampleId !== undefined,
      body: { version },
      uses: [...earlierUses, definition.portfolio, ...tables, ...scales],
    });
    const saved: ScenarioVersion = {
      ...{ id: item.id, version, name: item.name, notes, example: item.example },
      ...{ savedAt: new Date().toISOString(), release: RELEASE, author, definition },
    };
    await transaction.insert(ScenarioVersionRow, { scenarioId: item.id, version, body: JSON.stringify(saved) });
    return saved;
  }

  /** In the order of the keys, with undefined for an unknown one. */
  async versions(keys: readonly { id: string; version: number }[]): Promise<(ScenarioVersion | undefined)[]> {
    const where = keys.filter(({ id }) => couldBeId(id)).map(({ id, version }) => ({ scenarioId: id, version }));
    const rows = where.length ? await this.database.read((manager) => manager.findBy(ScenarioVersionRow, where)) : [];
    const versions = rows.map(({ body }) => JSON.parse(body) as ScenarioVersion);
    return keys.map((key) => versions.find(({ id, version }) => id === key.id && version === key.version));
  }

  /** Every version, newest first. */
  history(scenarioId: string, request: PageRequest): Promise<Page<ScenarioVersion>> {
    const before = positionAfter(request) ?? 2 ** 31 - 1;
    return this.database.read(async (manager) => {
      const rows = await manager.find(ScenarioVersionRow, {
        where: { scenarioId, version: LessThan(before) },
        order: { version: 'DESC' },
        take: request.first + 1,
      });
      const totalCount = await manager.countBy(ScenarioVersionRow, { scenarioId });
      return pageOf(rows, request, totalCount, ({ version, body }) => ({
        position: version,
        node: JSON.parse(body) as ScenarioVersion,
      }));
    });
  }
}
