import { Link } from 'wouter';
import { EditorsOnly } from '../ui/editors-only';
import { Card } from '../ui/layout';

const STEPS = [
  {
    title: 'Import it',
    text: 'Drop in your in-force file, as CSV or Excel. You see how it was read before anything is stored.',
    action: 'Import a book',
    href: '/upload',
  },
  {
    title: 'Set a basis',
    text: 'Choose the mortality, interest, lapses and expenses, and save them to use again.',
    action: 'Set a basis',
    href: '/assumptions/bases/new',
  },
  {
    title: 'See the results',
    text: 'A scenario puts the two together: the reserve, its cash flows, the capital and a valuation pack.',
    action: 'Value the book',
    href: '/scenarios/new',
  },
];

export function FirstSteps() {
  return (
    <EditorsOnly>
      <Card title="Value your own book" note="Or first look round the examples below, whose policies are invented.">
        <ol className="first-steps">
          {STEPS.map(({ title, text, action, href }, k) => (
            <li key={href}>
              <h3>
                {k + 1}. {title}
              </h3>
              <p className="muted">{text}</p>
              <Link className="button" href={href}>
                {action}
              </Link>
            </li>
          ))}
        </ol>
      </Card>
    </EditorsOnly>
  );
}
