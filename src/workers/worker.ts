import { GrauntError } from '../actuarial/errors';
import { type TaskName, taskNamed } from './tasks';

export interface TaskRequest {
  readonly name: TaskName;
  readonly args: readonly unknown[];
}

/** An error loses its class and its fields between threads, so a coded one travels as data. */
export type TaskReply = { value: unknown } | { fault: Pick<GrauntError, 'code' | 'message' | 'details'> };

export async function perform({ name, args }: TaskRequest): Promise<TaskReply> {
  try {
    return { value: await Reflect.apply(await taskNamed(name), undefined, args) };
  } catch (error) {
    if (!(error instanceof GrauntError)) throw error;
    return { fault: { code: error.code, message: error.message, details: error.details } };
  }
}
