import { Link } from 'wouter';
import { Catalog, DeleteCurveSet, DeletePortfolio, DeleteScale, DeleteTable } from '../../generated/operations';
import { useOperation } from '../data/operations';
import { DeleteButton } from '../ui/delete-button';
import { Card, Loaded } from '../ui/layout';
import { GUIDES } from './kinds';

const LISTS = {
  portfolios: { list: 'portfolios', deletion: DeletePortfolio },
  tables: { list: 'tables', deletion: DeleteTable },
  curves: { list: 'curveSets', deletion: DeleteCurveSet },
  scales: { list: 'scales', deletion: DeleteScale },
} as const;

/** So that a file sent by mistake can be taken back. Studies have pages of their own. */
export function Stored({ kind }: { kind: keyof typeof LISTS }) {
  const { list, deletion } = LISTS[kind];
  const catalog = useOperation(Catalog, {});
  return (
    <Loaded from={catalog}>
      {({ [list]: { nodes } }) =>
        nodes.length > 0 && (
          <Card title="Already stored" note="The newest first. What is in use cannot be deleted.">
            <ul className="stored scroller">
              {nodes.toReversed().map(({ id, name }) => (
                <li key={id} className="actions spread">
                  <Link href={GUIDES[kind].page(id)}>{name}</Link>
                  <DeleteButton operation={deletion} id={id} label={`Delete ${name}`} question={`Delete “${name}”?`} />
                </li>
              ))}
            </ul>
          </Card>
        )
      }
    </Loaded>
  );
}
