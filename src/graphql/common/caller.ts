import type { Scope } from '../../services/scope';
import { Ctx, NonNull, Nullable, Operations, Query, Type } from './decorators';

@Type('Caller', 'Whoever sent the request.')
class CallerType {
  @Nullable(String, "The token's name; null on a server without tokens.") name!: string | null;
  @NonNull(Boolean, "Whether it may store and delete, as a viewer's token may not.") mayWrite!: boolean;
}

@Operations()
export class CallerOperations {
  @Query(CallerType, 'Who you are to this server.')
  caller(@Ctx() { caller }: Scope) {
    return { name: caller?.name ?? null, mayWrite: caller?.role !== 'viewer' };
  }
}
