import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import './page.css';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { useMemo } from 'react';
import { createRoot } from 'react-dom/client';
import { authorization } from '../common/api';
import { TokenGate } from '../common/token-gate';

const examples = import.meta.glob<string>('../../schema/examples/*.graphql', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const tabs = Object.values(examples).map((query) => ({ query }));

/** From the dashboard's "Open in GraphiQL". It is shown, and not run. */
const linked = new URLSearchParams(location.hash.slice(1));
history.replaceState(null, '', location.pathname);

function Editor() {
  const transport = useMemo(
    () =>
      createTransport({
        url: '/graphql',
        method: 'POST',
        supportedMethods: ['POST'],
        enableIncrementalDelivery: false,
        headers: authorization(),
      }),
    [],
  );
  const [query, variables] = [linked.get('query') ?? undefined, linked.get('variables') ?? undefined];
  // On a first visit GraphiQL puts the linked query in the first tab, over whatever is there. Later it adds a tab.
  const firstTabs = query ? [{ query, variables }, ...tabs] : tabs;
  return <GraphiQL transport={transport} defaultTabs={firstTabs} initialQuery={query} initialVariables={variables} />;
}

const root = document.getElementById('root');
if (root)
  createRoot(root).render(
    <TokenGate>
      <Editor />
    </TokenGate>,
  );
