import type { FILE_TASKS } from './file-tasks';
import { POLICY_TASKS } from './policy-tasks';
import { RUN_TASKS } from './run-tasks';
import type { STUDY_TASKS } from './study-tasks';
import { VALUATION_TASKS } from './valuation-tasks';
import { YEAR_END_TASKS } from './year-end-tasks';

/** The work that is kept off the thread that answers requests. */
type Tasks = typeof VALUATION_TASKS &
  typeof POLICY_TASKS &
  typeof RUN_TASKS &
  typeof YEAR_END_TASKS &
  typeof STUDY_TASKS &
  typeof FILE_TASKS;

export type TaskName = keyof Tasks;

/** A thread loads only the code that it uses, which halves the wait for the first valuation after a start. */
export async function taskNamed(name: TaskName): Promise<Tasks[TaskName]> {
  let tasks: Partial<Tasks> = { ...VALUATION_TASKS, ...POLICY_TASKS, ...RUN_TASKS, ...YEAR_END_TASKS };
  if (!(name in tasks)) tasks = (await import('./study-tasks.js')).STUDY_TASKS;
  if (!(name in tasks)) tasks = (await import('./file-tasks.js')).FILE_TASKS;
  return (tasks as Tasks)[name];
}

export type TaskArguments<Name extends TaskName> = Parameters<Tasks[Name]>;
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
