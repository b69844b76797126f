import type { ReactNode } from 'react';
import { Caller } from '../../generated/operations';
import { useOperation } from '../data/operations';

/** Undefined until the server has said. */
export function useMayWrite(): boolean | undefined {
  return useOperation(Caller, {}).result.data?.caller.mayWrite;
}

/** For a control that stores or deletes. A viewer sees `otherwise` in its place. */
export function EditorsOnly({ children, otherwise }: { children: ReactNode; otherwise?: ReactNode }) {
  const mayWrite = useMayWrite();
  return mayWrite === undefined ? undefined : mayWrite ? children : otherwise;
}
