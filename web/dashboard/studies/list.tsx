import { Link } from 'wouter';
import { StudyList } from '../../generated/operations';
import { count, moment } from '../data/format';
import { useOperation } from '../data/operations';
import { FiguresCard } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { Empty, Loaded, Page } from '../ui/layout';

export function StudiesPage() {
  const list = useOperation(StudyList, {});
  const upload = (
    <EditorsOnly>
      <Link className="button primary" href="/upload?kind=studies">
        Import a study
      </Link>
    </EditorsOnly>
  );
  return (
    <Page
      title="Studies"
      lead="What became of your lives and policies, turned into tables and assumptions."
      link={list.link}
      actions={upload}
    >
      <Loaded from={list}>
        {({ studies: { nodes } }) =>
          nodes.length ? (
            <FiguresCard
              title="Stored studies"
              rows={nodes}
              columns={[
                {
                  label: 'Study',
                  value: ({ name }) => name,
                  show: ({ id, name, example }) => (
                    <span className="row-title">
                      <Link href={`/studies/${id}`}>{name}</Link>
                      {example && <span className="tag">Example</span>}
                    </span>
                  ),
                },
                { label: 'Factors', value: ({ factors }) => factors.map(({ name }) => name).join(', ') || null },
                { label: 'Stored', value: ({ createdAt }) => moment(createdAt) },
                { label: 'Rows', value: ({ rowCount }) => rowCount, format: count },
              ]}
            />
          ) : (
            <Empty title="No studies yet">
              <p>A study is a file of lives, a census of policies, or deaths and exposure by age.</p>
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}
