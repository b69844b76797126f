import { Catalog1797811200000 } from './1797811200000-catalog';
import { Tokens1797811300000 } from './1797811300000-tokens';

/** In order. A released migration is never edited: a change is a new one. */
export const MIGRATIONS = [Catalog1797811200000, Tokens1797811300000];
