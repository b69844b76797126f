import * as Plot from '@observablehq/plot';
import { BookMakeUp as MakeUpOperation } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { compact, count, money } from '../data/format';
import { useOperation } from '../data/operations';
import { Chart, colourOf } from '../ui/chart';
import { FiguresCard } from '../ui/downloads';
import { Segments } from '../ui/fields';
import { GraphiqlLink, Loaded, Stats } from '../ui/layout';

const MEASURES = { policies: 'Policies', sumAssured: 'Sum assured', annuity: 'Annuities a year', premium: 'Premiums' };
type Measure = keyof typeof MEASURES;
type Part = Record<Measure, number> & { level: string };

const BUILT_IN: Partial<Record<string, string>> = {
  product: 'product',
  riskClass: 'risk class',
  issueYear: 'issue year',
};
/** A factor lists no more levels than this, and cannot be split into more. */
const MOST_LEVELS = 1000;
const MOST_BARS = 12;

const formatOf = (measure: string) => (measure === 'policies' ? count : money);
const labelOf = ({ level }: Part) => level || 'Not given';

interface Props {
  id: string;
  whole: Part;
  factors: readonly { name: string; levels: readonly string[] }[];
}

export function BookMakeUp({ id, whole, factors }: Props) {
  const [address, change] = useAddress();
  const held = (Object.keys(MEASURES) as Measure[]).filter((each) => whole[each] !== 0);
  const measure = oneOf(
    held.find((each) => each === address.measure),
    MEASURES,
  );
  const names = factors
    .filter(({ levels }) => levels.some(Boolean) && levels.length < MOST_LEVELS)
    .map(({ name }) => name);
  const card = (by?: string) => <Parts key={by ?? ''} id={id} by={by} measure={measure} held={held} />;
  return (
    <>
      <Stats figures={Object.fromEntries(held.map((each) => [MEASURES[each], formatOf(each)(whole[each])]))} />
      <Segments
        label="Measure of the charts"
        labels={Object.fromEntries(held.map((each) => [each, MEASURES[each]]))}
        value={measure}
        onChange={(value) => change({ measure: value })}
      />
      <div className="pair">
        {names.filter((name) => BUILT_IN[name] && name !== 'issueYear').map(card)}
        {names.includes('issueYear') && card('issueYear')}
        {card()}
        {names.filter((name) => !Object.hasOwn(BUILT_IN, name)).map(card)}
      </div>
    </>
  );
}

/** By issue age, unless a factor is named. */
function Parts({ id, by, measure, held }: { id: string; by?: string; measure: Measure; held: readonly Measure[] }) {
  const loading = useOperation(MakeUpOperation, { id, by, byAge: by === undefined });
  const subject = by === undefined ? 'issue age' : Object.hasOwn(BUILT_IN, by) ? BUILT_IN[by] : by;
  const isOrdered = by === undefined || by === 'issueYear';
  return (
    <Loaded from={loading}>
      {({ portfolio }) => {
        const parts: readonly Part[] = portfolio?.makeUp ?? portfolio?.makeUpByIssueAge ?? [];
        return (
          <FiguresCard
            title={`By ${subject}`}
            note={!isOrdered && parts.length > MOST_BARS && `The largest ${MOST_BARS} of ${parts.length}.`}
            actions={<GraphiqlLink href={loading.link} />}
            rows={parts}
            columns={[
              { label: 'Level', value: labelOf },
              ...held.map((each) => ({
                label: MEASURES[each],
                value: (part: Part) => part[each],
                format: formatOf(each),
              })),
            ]}
            chart={
              <Chart
                label={`${MEASURES[measure]} by ${subject}`}
                options={(width) => (isOrdered ? columns(parts, measure, width) : bars(parts, measure))}
              />
            }
          />
        );
      }}
    </Loaded>
  );
}

function columns(parts: readonly Part[], measure: Measure, width: number): Plot.PlotOptions {
  const domain = parts.map(labelOf);
  const step = Math.ceil((48 * domain.length) / Math.max(48, width - 72));
  const title = (part: Part) => `${labelOf(part)}: ${formatOf(measure)(part[measure])}`;
  return {
    height: 240,
    marginBottom: 28,
    x: { type: 'band', domain, label: null, ticks: domain.filter((_, k) => k % step === 0) },
    y: { label: MEASURES[measure], tickFormat: compact, nice: true },
    marks: [Plot.barY(parts, { x: labelOf, y: measure, fill: colourOf(0), title, tip: true })],
  };
}

function bars(parts: readonly Part[], measure: Measure): Plot.PlotOptions {
  const largest = parts.toSorted((a, b) => b[measure] - a[measure]).slice(0, MOST_BARS);
  const text = (part: Part) => (part[measure] < 1e6 ? formatOf(measure) : compact)(part[measure]);
  const inset = Math.max(0, (200 / largest.length - 34) / 2);
  return {
    height: 240,
    marginLeft: 130,
    marginRight: 56,
    marginTop: 6,
    marginBottom: 6,
    x: { axis: null },
    y: { type: 'band', domain: largest.map(labelOf), label: null, grid: false },
    marks: [
      Plot.axisY({ tickSize: 0, lineWidth: 10, textOverflow: 'ellipsis' }),
      Plot.barX(largest, { y: labelOf, x: measure, fill: colourOf(0), insetTop: inset, insetBottom: inset }),
      Plot.text(largest, { y: labelOf, x: measure, text, textAnchor: 'start', dx: 5 }),
    ],
  };
}
