import { Catalog1797811200000 } from './1797811200000-catalog';

/** In order. A released migration is never edited: a change is a new one. */
export const MIGRATIONS = [Catalog1797811200000];
