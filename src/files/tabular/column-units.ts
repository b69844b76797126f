import { remedy } from '../layout';
import type { ReadingLog } from '../reading-log';
import type { Binding } from './binding';
import { NO_COLUMN } from './columns';
import type { FieldHeading } from './heading';
import { type NumberFormat, NumberReader } from './number-reader';
import { type Row, type Sheet, textOf } from './sheet';
import type { Stated } from './stated';
import { doubtAboutUnit, type Unit, unitInHeading, unitNamed } from './units';

/** Settles each column's unit, from the layout or else its heading, and doubts a title that gives another. */
export class ColumnUnits {
  /** The fields whose unit a reader has asked for. */
  readonly asked = new Set<string>();
  private hasNotedUnit = false;

  constructor(
    private readonly stated: Stated,
    private readonly sheet: Sheet,
    private readonly bindings: readonly Binding[],
    private readonly log: ReadingLog,
  ) {}

  statedUnit({ field = '' }: FieldHeading): string | undefined {
    this.asked.add(field);
    return this.stated.units.get(field);
  }

  unitOf(heading: FieldHeading, format: NumberFormat): Unit | undefined {
    const { field = '', text } = heading;
    const name = this.statedUnit(heading);
    if (name !== undefined) return unitNamed(field, name, format);
    const unit =
      format.kind === 'rate' || format.isRelative || heading.index === NO_COLUMN
        ? undefined
        : unitInHeading(heading, format);
    if (!unit) return undefined;
    if (field) this.log.recognise({ unit: [`${field}:${unit.name}`] });
    if (format.kind === 'amount') {
      this.log.note(
        `The column "${text}" was read in the unit ${unit.name}, as its heading says. To take it as it stands, set ${remedy('unit', field, 1)}.`,
      );
    }
    return unit;
  }

  /** One warning is enough, where a title comes again on each page. */
  noteUnit({ line, cells }: Row): void {
    if (this.hasNotedUnit) return;
    const asTheyStand = this.bindings.flatMap(({ reader, heading: { field, index } }) => {
      if (!(reader instanceof NumberReader) || reader.unit || index === NO_COLUMN) return [];
      const { kind, shift, isRelative } = reader.format;
      return shift || isRelative ? [] : { kind, field };
    });
    const { delimiter = 'spaces' } = this.sheet;
    const text = cells
      .map(textOf)
      .filter(Boolean)
      .join(delimiter === 'spaces' ? ' ' : delimiter);
    const doubt = doubtAboutUnit(line, text, asTheyStand);
    if (doubt) this.log.warn(doubt);
    this.hasNotedUnit = doubt !== undefined;
  }
}
