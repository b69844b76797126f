import type { Layout } from '../../files/layout';
import type { Origin } from '../../files/origin';
import type { ControlTotals } from '../../files/reading-log';
import { Computed, Float, Int, NonNull, Nullable, Root, Type } from './decorators';

@Type('ControlTotals', 'What was read, to check against the system that wrote the file.')
class ControlTotalsType implements ControlTotals {
  @NonNull(Int, "The rows of data that were read: for the SOA's files, the ages.") rowsRead!: number;
  @NonNull(Int, 'Those that the layout left out, and totals and notes.') rowsLeftOut!: number;
  @Nullable(Float, "A portfolio's policies, with each row's `count`.") policies?: number;
  @Nullable(Float, "Their sums assured, and annuities' yearly amounts.") sumAssured?: number;
  @Nullable(Float, 'Their yearly premiums, where given.') premium?: number;
}

@Type('LayoutParameter', 'One parameter of an import route. Some, such as `map`, may come many times.')
class LayoutParameter {
  @NonNull(String, 'Such as map.') name!: string;
  @NonNull(String, 'Such as issue_age:Entry age.') value!: string;
  @NonNull(Boolean, 'Whether it was given, and not recognised.') stated!: boolean;
}

function parametersOf(layout: Layout) {
  return Object.entries(layout).flatMap(([name, value]: [string, Layout[keyof Layout]]) =>
    [value ?? []].flat().map((each) => ({ name, value: String(each) })),
  );
}

@Type('SourceFile', 'The file that something was read from.')
export class SourceFileType {
  @Nullable(String, 'Its name, where the import gave it.') fileName?: string;
  @NonNull(String, 'The SHA-256 of its bytes as they came, in hexadecimal.') sha256!: string;
  @NonNull(ControlTotalsType, 'Its control totals.') totals!: ControlTotals;

  @Computed([LayoutParameter], 'The layout by which it was read.')
  layout(@Root() { layout, stated }: Origin) {
    const given = parametersOf(stated);
    return parametersOf(layout).map(({ name, value }) => ({
      name,
      value,
      stated: given.some((each) => each.name === name && each.value === value),
    }));
  }
}

export const FILE = 'The file that it was read from, with its layout and control totals; null if none is on record.';
