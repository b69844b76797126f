import { Link } from 'wouter';
import { RunList, type RunStatus } from '../../generated/operations';
import { count, moment, percent } from '../data/format';
import { useOperation } from '../data/operations';
import { FiguresCard } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { Empty, Loaded, Page } from '../ui/layout';

const STATUSES: Record<RunStatus, string> = {
  RUNNING: 'Running',
  COMPLETED: 'Completed',
  CANCELLED: 'Cancelled',
  FAILED: 'Failed',
};

export function RunsPage() {
  const list = useOperation(
    RunList,
    {},
    { pollWhile: ({ runs }) => runs.nodes.some(({ status }) => status === 'RUNNING') },
  );
  return (
    <Page
      title="Runs"
      lead="One scenario, valued under thousands of variations."
      link={list.link}
      actions={
        <EditorsOnly>
          <Link className="button primary" href="/runs/new">
            New run
          </Link>
        </EditorsOnly>
      }
    >
      <Loaded from={list}>
        {({ runs: { nodes } }) =>
          nodes.length ? (
            <FiguresCard
              title="All runs"
              rows={nodes.toReversed()}
              columns={[
                {
                  label: 'Run',
                  value: ({ name }) => name,
                  show: ({ id, name }) => <Link href={`/runs/${id}`}>{name}</Link>,
                },
                { label: 'Scenario', value: ({ scenario }) => scenario.name },
                { label: 'Started', value: ({ createdAt }) => moment(createdAt) },
                { label: 'Status', value: ({ status }) => STATUSES[status] },
                { label: 'Variations', value: ({ variationCount }) => variationCount, format: count },
                { label: 'Done', value: ({ progress }) => progress, format: percent },
              ]}
            />
          ) : (
            <Empty title="No runs yet">
              <p>A run shows how far the reserve could move: its mean, its value at risk and its tail.</p>
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}
