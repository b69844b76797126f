/** To the cent, with no sign on what rounds to 0. */
export function money(amount: number): string {
  const text = amount.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  return text === '-0.00' ? '0.00' : text;
}

/** Lines of a label and a figure, with the figures aligned on the right. */
export function aligned(lines: readonly (readonly string[])[]): string {
  const [left, right] = [0, 1].map((side) => Math.max(...lines.map((line) => line[side].length)));
  return lines.map(([label, figure]) => `${label.padEnd(left)}  ${figure.padStart(right)}`).join('\n');
}
