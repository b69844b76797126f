import { Link } from 'wouter';
import { DeleteStoredCurves, StoredCurves } from '../../generated/operations';
import { useAddress } from '../data/address';
import { count, finePercent, rate } from '../data/format';
import { useOperation } from '../data/operations';
import { Lines, zip } from '../ui/chart';
import { DeleteButton } from '../ui/delete-button';
import { FiguresCard } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { Loaded, Missing, Page, Warnings } from '../ui/layout';

interface Curves {
  terms: readonly number[];
  curves: readonly { name: string; spotRates: readonly number[] }[];
}

export function CurveChart({ terms, curves }: Curves) {
  // A curve of one term is flat up to it, and a line needs two points.
  const series = curves.map(({ name, spotRates }) => ({
    name,
    points: terms.length > 1 ? zip(terms, spotRates) : zip([0, terms[0]], [spotRates[0], spotRates[0]]),
  }));
  return (
    <Lines
      label="Spot rates by term"
      series={series}
      x="Term, years"
      y="Spot rate"
      format={finePercent}
      tickFormat={rate}
    />
  );
}

export function CurvePage({ id }: { id: string }) {
  const [{ after }, change] = useAddress();
  const stored = useOperation(StoredCurves, { id, after });
  return (
    <Loaded from={stored}>
      {({ curveSet }) => {
        if (!curveSet) return <Missing what="curve" />;
        const { name, terms, curveCount, warnings, curves } = curveSet;
        const { hasNextPage, endCursor } = curves.pageInfo;
        const use =
          curveCount === 1
            ? { label: 'Use in a basis', href: `/assumptions/bases/new?${new URLSearchParams({ interest: id })}` }
            : { label: 'Use in a run', href: `/runs/new?${new URLSearchParams({ kind: 'curves', curveSet: id })}` };
        return (
          <Page
            title={name}
            lead="Annual effective spot rates. Beyond the last term, the last forward rate continues."
            link={stored.link}
            actions={
              <EditorsOnly>
                <DeleteButton
                  operation={DeleteStoredCurves}
                  id={id}
                  question={`Delete “${name}”? Bases keep their copies.`}
                  then="/assumptions"
                />
                <Link className="button primary" href={use.href}>
                  {use.label}
                </Link>
              </EditorsOnly>
            }
          >
            <Warnings of={warnings} />
            <FiguresCard
              title="Spot rates"
              note={curveCount > curves.nodes.length && `${curves.nodes.length} of ${count(curveCount)} curves.`}
              actions={
                <>
                  {after && <button onClick={() => change({ after: undefined })}>First curves</button>}
                  {hasNextPage && (
                    <button onClick={() => change({ after: endCursor ?? undefined })}>Next curves</button>
                  )}
                </>
              }
              chart={<CurveChart terms={terms} curves={curves.nodes} />}
              rows={[...terms.keys()]}
              columns={[
                { label: 'Term', value: (k) => terms[k] },
                ...curves.nodes.map((curve) => ({
                  label: curveCount === 1 ? 'Spot rate' : curve.name,
                  value: (k: number) => curve.spotRates[k],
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
