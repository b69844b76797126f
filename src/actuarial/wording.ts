/** For example "1 policy has" or "1,200 policies have". */
export function policiesCounted(count: number, singular = '', plural = singular): string {
  const [noun, verb] = count === 1 ? ['policy', singular] : ['policies', plural];
  return `${count.toLocaleString('en')} ${noun} ${verb}`.trimEnd();
}

/** The first ten, and how many more there are. */
export function listed(items: readonly string[]): string {
  return items.slice(0, 10).join(', ') + (items.length > 10 ? ` and ${items.length - 10} more` : '');
}
