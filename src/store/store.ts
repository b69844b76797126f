import type { BasisDefinition } from '../actuarial/basis/spec';
import type { ProductSpec } from '../actuarial/contracts/product';
import type { StudyLegend } from '../actuarial/estimation/study';
import type { CurveSetLegend } from '../actuarial/interest/curve-set';
import type { ScaleSpec } from '../actuarial/mortality/improvement';
import type { TableSpec } from '../actuarial/mortality/table';
import type { PortfolioLegend } from '../actuarial/portfolio/policies';
import type { Origin } from '../files/origin';
import type { ChunkedBody, ChunkedDraft } from './chunked-draft';
import { ChunkedRepository } from './chunked-repository';
import type { Database } from './database';
import { Repository } from './repository';
import { RunRepository } from './run-repository';
import { ScenarioRepository } from './scenario-repository';
import { TokenRepository } from './token-repository';

// These bodies are stored as JSON. A later release may add optional fields; any other change needs a migration.

export interface Sourced<Spec> {
  readonly spec: Spec;
  readonly source?: string;
  /** From reading its file. */
  readonly warnings: readonly string[];
  readonly origin?: Origin;
}

export type PortfolioBody = ChunkedBody<PortfolioLegend>;
export type PortfolioDraft = ChunkedDraft<PortfolioLegend>;
export type StudyBody = ChunkedBody<StudyLegend>;

/** A repository for each stored thing. */
export class Store {
  readonly tables: Repository<Sourced<TableSpec>>;
  readonly scales: Repository<Sourced<ScaleSpec>>;
  readonly bases: Repository<BasisDefinition>;
  readonly products: Repository<ProductSpec>;
  readonly portfolios: ChunkedRepository<PortfolioLegend>;
  readonly studies: ChunkedRepository<StudyLegend>;
  readonly curveSets: ChunkedRepository<CurveSetLegend>;
  readonly scenarios: ScenarioRepository;
  readonly runs: RunRepository;
  readonly tokens: TokenRepository;

  constructor(readonly database: Database) {
    this.tables = new Repository(database, 'table');
    this.scales = new Repository(database, 'scale');
    this.bases = new Repository(database, 'basis');
    this.products = new Repository(database, 'product');
    this.portfolios = new ChunkedRepository(database, 'portfolio');
    this.studies = new ChunkedRepository(database, 'study');
    this.curveSets = new ChunkedRepository(database, 'curve set');
    this.scenarios = new ScenarioRepository(database, 'scenario');
    this.runs = new RunRepository(database, 'run');
    this.tokens = new TokenRepository(database);
  }
}
