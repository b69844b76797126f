import { keepPreviousData, QueryClient, useMutation, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { graphiqlLink, type Operation, request } from '../../common/api';

// The server may well be on this machine, so being offline is no reason to wait.
export const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

export interface Loading<Data> {
  readonly result: UseQueryResult<Data>;
  /** Whether the data is for earlier variables, while that for the present ones is on its way. */
  readonly isStale: boolean;
  /** The same operation in GraphiQL. */
  readonly link: string;
}

interface Options<Data> {
  /** For variables that change as someone types. */
  readonly debounce?: boolean;
  readonly pollWhile?: (data: Data) => boolean;
}

export function useOperation<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: Variables,
  options: Options<Data> = {},
): Loading<Data> {
  const present = JSON.stringify(variables);
  const [settled, setSettled] = useState(present);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(present), 120);
    return () => clearTimeout(timer);
  }, [present]);
  const asked = options.debounce ? settled : present;
  const result = useQuery<Data>({
    queryKey: [operation.text, asked],
    // Giving up on figures that nobody wants any more also stops the server's work on them.
    queryFn: ({ signal }) => request(operation, JSON.parse(asked) as Variables, signal),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state: { data } }) => (data && options.pollWhile?.(data) ? 400 : false),
  });
  return { result, isStale: asked !== present || result.isPlaceholderData, link: graphiqlLink(operation, variables) };
}

/** A mutation. Whatever was read before it is forgotten, so that no page shows a figure that it has changed. */
export function useAction<Data, Variables>(operation: Operation<Data, Variables>, onDone?: (data: Data) => void) {
  return useMutation({
    mutationFn: (variables: Variables) => request(operation, variables),
    onSuccess(data) {
      onDone?.(data);
      forgetReads();
    },
  });
}

export function forgetReads(): void {
  queryClient.removeQueries({ type: 'inactive' });
  void queryClient.invalidateQueries();
}
