import { DeleteStoredScale, StoredScale } from '../../generated/operations';
import { finePercent, rate } from '../data/format';
import { useOperation } from '../data/operations';
import { Lines } from '../ui/chart';
import { DeleteButton } from '../ui/delete-button';
import { FiguresCard } from '../ui/downloads';
import { Loaded, Missing, Page, Warnings } from '../ui/layout';

const LINES = 6;

/** Up to `LINES` indexes, evenly spaced from the first to the last. */
function spread(length: number): number[] {
  return [...new Set(Array.from({ length: LINES }, (_, k) => Math.round((k * (length - 1)) / (LINES - 1))))];
}

export function ScalePage({ id }: { id: string }) {
  const stored = useOperation(StoredScale, { id });
  return (
    <Loaded from={stored}>
      {({ scale }) => {
        if (!scale) return <Missing what="scale" />;
        const { name, source, firstAge, firstYear, rates, warnings } = scale;
        const yearOf = (column: number) => (firstYear === null ? 'Every year' : String(firstYear + column));
        const years = rates[0].length;
        const series = spread(years).map((column) => ({
          name: yearOf(column),
          points: rates.map((row, k) => [firstAge + k, row[column]] as const),
        }));
        return (
          <Page
            title={name}
            lead={source ?? 'The yearly fall in q.'}
            link={stored.link}
            actions={
              <DeleteButton
                operation={DeleteStoredScale}
                id={id}
                question={`Delete the scale “${name}”?`}
                then="/assumptions"
              />
            }
          >
            <Warnings of={warnings} />
            <FiguresCard
              title="Improvement by age"
              note={years > LINES && `${LINES} of its ${years} years are drawn. The figures have them all.`}
              chart={
                <Lines
                  label="Improvement by age"
                  series={series}
                  x="Age"
                  y="Yearly fall in q"
                  format={finePercent}
                  tickFormat={rate}
                />
              }
              rows={[...rates.keys()]}
              columns={[
                { label: 'Age', value: (k) => firstAge + k },
                ...rates[0].map((_, column) => ({
                  label: yearOf(column),
                  value: (k: number) => rates[k][column],
                  format: finePercent,
                })),
              ]}
            />
          </Page>
        );
      }}
    </Loaded>
  );
}
