import type { Scope } from '../../services/scope';
import { createTable, deleteTable, importTable } from '../../services/tables';
import { mapPage } from '../../store/paging';
import {
  Args,
  Ctx,
  Float,
  given,
  ID,
  Int,
  Mutation,
  Operations,
  OptionalParam,
  Param,
  Query,
  QueryOrNull,
} from '../common/decorators';
import { connectionOf, ListArgs } from '../common/pages';
import { Id, Name } from '../common/stored';
import { Law, RatesInput } from './inputs';
import { TableType } from './table';

@Operations()
export class TableOperations {
  @QueryOrNull(TableType, 'A stored table, or null.')
  table(@Ctx() { loaders }: Scope, @Id() id: string) {
    return loaders.tables.find(id);
  }

  @Query(connectionOf('Table', TableType), 'The stored tables, oldest first.')
  async tables(@Ctx() { store, resources }: Scope, @Args(() => ListArgs) request: ListArgs) {
    return mapPage(await store.tables.list(given(request)), (stored) => resources.tables.remember(stored));
  }

  @Mutation(TableType, 'Stores a table, from either a law or rates.')
  createTable(
    @Ctx() scope: Scope,
    @Name() name: string,
    @OptionalParam('law', Law, 'A law of mortality.') law?: Law,
    @OptionalParam('rates', RatesInput, 'Tabulated rates.') rates?: RatesInput,
    @OptionalParam('firstAge', Int, "A law's first age; 0 by default.") firstAge?: number,
    @OptionalParam('source', String, 'Where the rates come from.') source?: string,
  ) {
    return createTable(scope, name, { spec: { law, rates, firstAge }, source, warnings: [] });
  }

  @Mutation(TableType, 'Stores a table from the text of a file. Large and binary files go to POST /imports/tables.')
  importTable(
    @Ctx() scope: Scope,
    @OptionalParam('name', String, 'By default the name in the file.') name: string | undefined,
    @Param('content', String, 'The text of an XTbML or CSV file.') text: string,
    @OptionalParam('part', Int, 'Which of several tables in the file, from 1.') part?: number,
    @OptionalParam('selectLayout', String, 'Whether select rates are listed by `issue` or `attained` age.')
    selectLayout?: string,
    @OptionalParam('column', String, 'The heading of the column to read, where there are several.') column?: string,
    @OptionalParam('scale', Float, '1000 for rates per thousand.') scale?: number,
    @OptionalParam('decimal', String, '`point` or `comma`, where the file does not show its decimal mark.')
    decimal?: string,
  ) {
    const file = { content: new TextEncoder().encode(text) };
    return importTable(scope, { file, layout: { part, selectLayout, column, scale, decimal } }, { name });
  }

  @Mutation(ID, 'Deletes a table. One that is built in, or that a basis or a scenario uses, is a CONFLICT.')
  async deleteTable(@Ctx() scope: Scope, @Id() id: string) {
    await deleteTable(scope, id);
    return id;
  }
}
