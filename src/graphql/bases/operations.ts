import { assume, saveBasis, storedBasis } from '../../services/bases';
import type { Scope } from '../../services/scope';
import { mapPage } from '../../store/paging';
import { Args, Ctx, given, ID, Mutation, Operations, Query, QueryOrNull } from '../common/decorators';
import { connectionOf, ListArgs } from '../common/pages';
import { deleteFrom, Id, IdToReplace, Name } from '../common/stored';
import { BasisType } from './basis';
import { type BasisInput, BasisParam } from './inputs';

@Operations()
export class BasisOperations {
  @QueryOrNull(BasisType, 'A basis to compute on, without storing anything.')
  assume(@Ctx() scope: Scope, @BasisParam() basis: BasisInput) {
    return assume(scope, basis);
  }

  @QueryOrNull(BasisType, 'A stored basis, or null.')
  async basis(@Ctx() scope: Scope, @Id() id: string) {
    const stored = await scope.loaders.bases.find(id);
    return stored && storedBasis(scope, stored);
  }

  @Query(connectionOf('Basis', BasisType), 'The stored bases, oldest first.')
  async bases(@Ctx() scope: Scope, @Args(() => ListArgs) request: ListArgs) {
    return mapPage(await scope.store.bases.list(given(request)), (stored) => storedBasis(scope, stored));
  }

  @Mutation(BasisType, 'Creates a basis, or replaces one. Scenarios keep the copy that they were saved with.')
  saveBasis(
    @Ctx() scope: Scope,
    @IdToReplace() id: string | undefined,
    @Name() name: string,
    @BasisParam() basis: BasisInput,
  ) {
    return saveBasis(scope, id, name, basis);
  }

  @Mutation(ID, 'Deletes a basis. Scenarios keep their copies.')
  deleteBasis(@Ctx() scope: Scope, @Id() id: string) {
    return deleteFrom(scope, scope.store.bases, id);
  }
}
