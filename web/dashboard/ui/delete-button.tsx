import { useLocation } from 'wouter';
import type { Operation } from '../../common/api';
import { useAction } from '../data/operations';
import { EditorsOnly } from './editors-only';
import { Problem } from './layout';

interface Props {
  operation: Operation<unknown, { id: string }>;
  id: string;
  question: string;
  /** Where to go afterwards. */
  then?: string;
  /** For one of several buttons. */
  label?: string;
}

export function DeleteButton({ operation, id, question, then, label }: Props) {
  const [, navigate] = useLocation();
  const { mutate, isPending, error } = useAction(operation, () => {
    if (then) navigate(then);
  });
  return (
    <EditorsOnly>
      <button
        className="quiet danger"
        aria-label={label}
        disabled={isPending}
        onClick={() => confirm(question) && mutate({ id })}
      >
        Delete
      </button>
      <Problem error={error} />
    </EditorsOnly>
  );
}
