import { FILE_TASKS } from './file-tasks';
import { RUN_TASKS } from './run-tasks';
import { STUDY_TASKS } from './study-tasks';
import { VALUATION_TASKS } from './valuation-tasks';

/** The work that is kept off the thread that answers requests. */
export const TASKS = { ...VALUATION_TASKS, ...RUN_TASKS, ...STUDY_TASKS, ...FILE_TASKS };

export type TaskName = keyof typeof TASKS;
export type TaskArguments<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>;
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
