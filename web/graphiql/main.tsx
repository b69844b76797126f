import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import './page.css';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { createRoot } from 'react-dom/client';

const examples = import.meta.glob<string>('../../schema/examples/*.graphql', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const tabs = Object.values(examples).map((query) => ({ query }));
const transport = createTransport({ url: '/graphql', method: 'POST', supportedMethods: ['POST'], enableIncrementalDelivery: false });

const root = document.getElementById('root');
if (root) createRoot(root).render(<GraphiQL transport={transport} defaultTabs={tabs} />);
