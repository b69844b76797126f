import { count } from '../data/format';
import { FiguresCard } from '../ui/downloads';
import { Card } from '../ui/layout';
import './books.css';

interface Props {
  fileName: string | null;
  sha256: string;
  totals: { rowsRead: number; rowsLeftOut: number };
  layout: readonly { name: string; value: string; stated: boolean }[];
}

export function SourceFile({ fileName, sha256, totals, layout }: Props) {
  const facts = {
    Name: fileName ?? 'Not recorded',
    'SHA-256': sha256,
    'Rows read': count(totals.rowsRead),
    'Rows left out': count(totals.rowsLeftOut),
  };
  return (
    <div className="pair">
      <Card title="File" note="To check against the system that wrote it.">
        <dl className="file-facts">
          {Object.entries(facts).map(([label, fact]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{fact}</dd>
            </div>
          ))}
        </dl>
      </Card>
      <FiguresCard
        title="Layout"
        note="How the file was read."
        rows={layout}
        columns={[
          { label: 'Parameter', value: ({ name }) => name },
          { label: 'Value', value: ({ value }) => value },
          { label: 'Source', value: ({ stated }) => (stated ? 'Stated' : 'Recognised') },
        ]}
      />
    </div>
  );
}
