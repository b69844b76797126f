import type { ClassType } from 'type-graphql';
import { MAX_PAGE, type PageRequest } from '../../store/paging';
import type { ListRequest } from '../../store/repository';
import { ArgsType, Int, NonNull, Nullable, Type } from './decorators';

@Type('PageInfo', 'Where a page ends.')
class PageInfo {
  @NonNull(Boolean, 'Whether more follow.') hasNextPage!: boolean;
  @Nullable(String, 'The `after` of the next page. Null on an empty page.') endCursor?: string;
}

export function connectionOf(name: string, node: ClassType): ClassType {
  @Type(`${name}Connection`, 'One page of a list.')
  class Connection {
    @NonNull([node], 'The members on this page.') nodes!: unknown[];
    @NonNull(Int, 'How many there are on all pages.') totalCount!: number;
    @NonNull(PageInfo, 'Where this page ends.') pageInfo!: PageInfo;
  }
  return Connection;
}

export const FIRST = `The size of the page, at most ${MAX_PAGE}.`;
export const AFTER = "The previous page's `endCursor`.";

@ArgsType()
export class PageArgs implements PageRequest {
  @NonNull(Int, FIRST, 50) first!: number;
  @Nullable(String, AFTER) after?: string;
}

@ArgsType()
export class ListArgs extends PageArgs implements ListRequest {
  @Nullable(String, 'Part of a name or an id, whatever its case and accents.') search?: string;
}
