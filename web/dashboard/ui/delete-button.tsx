import { useLocation } from 'wouter';
import type { Operation } from '../../common/api';
import { useAction } from '../data/operations';
import { Problem } from './layout';

interface Props {
  operation: Operation<unknown, { id: string }>;
  id: string;
  question: string;
  /** Where to go afterwards. */
  then: string;
}

export function DeleteButton({ operation, id, question, then }: Props) {
  const [, navigate] = useLocation();
  const { mutate, isPending, error } = useAction(operation, () => navigate(then));
  return (
    <>
      <button className="quiet danger" disabled={isPending} onClick={() => confirm(question) && mutate({ id })}>
        Delete
      </button>
      <Problem error={error} />
    </>
  );
}
