import { Section } from '../ui/fields';
import { InputFields, isUsed } from './input-field';
import { PartFields } from './part-fields';
import { SegmentFields, type SegmentsProps } from './segment-fields';
import { BASIS_INPUTS } from './specs';
import { pathsUnder } from './values';

/** Every input of a basis, with those that it does not use folded away. */
export function BasisFields(props: SegmentsProps) {
  const { values, onChange } = props;
  return (
    <>
      <PartFields {...props} />
      <SegmentFields {...props} />
      <Section title="Stress" open={isUsed(values, 'stress.')}>
        <p className="muted wide">It comes last, and applies to every segment.</p>
        <InputFields specs={BASIS_INPUTS} paths={pathsUnder('stress.')} values={values} onChange={onChange} />
      </Section>
    </>
  );
}
