import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { graphiqlLink, type Operation, request } from '../../common/api';
import type { Loading } from '../data/operations';

/** A stored thing as it was when its form was opened, whatever happens to it later. `reopen` reads it afresh. */
export function useOpened<Data>(operation: Operation<Data, { id: string }>, id: string) {
  const [opening, setOpening] = useState(0);
  const result = useQuery<Data>({
    queryKey: ['opened', operation.text, id, opening],
    queryFn: ({ signal }) => request(operation, { id }, signal),
    staleTime: 'static',
    gcTime: 0,
  });
  const opened: Loading<Data> = { result, isStale: false, link: graphiqlLink(operation, { id }) };
  return { opened, reopen: () => setOpening(opening + 1) };
}

/**
 * Runs `save` only if the thing still reads as it did when its form was opened. For saves that the API has no
 * `expectedVersion` for; an edit in the moment between the read and the save is not seen.
 */
export function useIfUnchanged<Data>(operation: Operation<Data, { id: string }>, id: string | undefined, opened: Data) {
  return useMutation({
    async mutationFn(save: () => void) {
      if (id !== undefined && JSON.stringify(await request(operation, { id })) !== JSON.stringify(opened))
        throw new Error('Someone has changed this since you opened it. Reload to see your changes on top of theirs.');
      save();
    },
  });
}
