import { badInput, type GrauntError } from '../actuarial/errors';

/** One value that an import parameter could take, for a client to offer. */
export interface Choice {
  readonly value: string | number;
  readonly label: string;
}

const MOST_CHOICES_IN_MESSAGE = 20;

/** A fault that the caller settles by sending the same file again with `parameter` set. */
export function needsChoice(problem: string, parameter: string, choices: readonly Choice[]): GrauntError {
  const listed = choices.slice(0, MOST_CHOICES_IN_MESSAGE).map(({ value, label }) => `${value} (${label})`);
  if (choices.length > listed.length) listed.push(`one of ${choices.length - listed.length} more`);
  return badInput(`${problem} Set ${parameter} to ${listed.join(' or ')}.`, { parameter, choices });
}

/** Text from a file, cut to a length that suits a message. */
export function excerpt(text: string, length = 40): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Ascending whole ages as runs, such as "ages 0 to 4, 9". */
export function describeAges(ages: readonly number[]): string {
  const starts = ages.filter((age, k) => ages[k - 1] !== age - 1);
  const ends = ages.filter((age, k) => ages[k + 1] !== age + 1);
  const runs = starts.map((start, k) => (start === ends[k] ? `${start}` : `${start} to ${ends[k]}`));
  return `${ages.length === 1 ? 'age' : 'ages'} ${runs.join(', ')}`;
}
