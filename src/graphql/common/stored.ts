import { ObjectType } from 'type-graphql';
import type { Scope } from '../../services/scope';
import type { Repository } from '../../store/repository';
import { ID, NonNull, OptionalParam, Param } from './decorators';

export const EXAMPLE = 'Whether it is one of the examples that come with Graunt.';
export const WARNINGS = 'What you should know before relying on the numbers.';

/** The fields of everything that is always stored. */
@ObjectType()
export abstract class StoredType {
  @NonNull(ID, 'Its id.') id!: string;
  @NonNull(String, 'Its name, which need not be unique.') name!: string;
  @NonNull(Boolean, EXAMPLE) example!: boolean;
  @NonNull(String, 'When it was stored, in ISO 8601 and UTC.') createdAt!: string;
}

export const Id = () => Param('id', ID, 'Its id.');
export const IdToReplace = () => OptionalParam('id', ID, 'The one to replace. Leave it out to create one.');
export const Name = () => Param('name', String, 'One line of up to 200 characters.');

export async function deleteFrom<Body>(scope: Scope, repository: Repository<Body>, id: string): Promise<string> {
  await scope.write((transaction) => repository.delete(transaction, id));
  return id;
}
