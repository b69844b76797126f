import './styles/base.css';
import './styles/controls.css';
import './styles/figures.css';
import './styles/states.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { TokenGate } from '../common/token-gate';
import { App } from './app';
import { queryClient } from './data/operations';

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <TokenGate>
      <QueryClientProvider client={queryClient}>
        <App />
      </QueryClientProvider>
    </TokenGate>,
  );
}
