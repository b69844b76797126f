import { Catalog1797811200000 } from './1797811200000-catalog';
import { Tokens1797811300000 } from './1797811300000-tokens';
import { FormatTwo1798070400000 } from './1798070400000-format-2';

/** In order. A released migration is never edited: a change is a new one. */
export const MIGRATIONS = [Catalog1797811200000, Tokens1797811300000, FormatTwo1798070400000];

/** The last that changed a table. A database that has had it can be read as it is. */
export const LAST_CHANGE_OF_TABLES = Tokens1797811300000;
