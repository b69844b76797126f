import './token-gate.css';
import { type ReactNode, useEffect, useState } from 'react';
import { request, storeToken, tokenEvents } from './api';

const probe = () => request({ text: '{ __typename }' }, {});

/** Shows its children unless the server wants a token, and then asks for one. */
export function TokenGate({ children }: { children: ReactNode }) {
  const [state, setState] = useState<'checking' | 'open' | 'locked'>('checking');
  const [problem, setProblem] = useState('');
  useEffect(() => {
    const lock = () => setState('locked');
    const open = () => setState((now) => (now === 'checking' ? 'open' : now));
    tokenEvents.addEventListener('needed', lock);
    probe().then(open, open);
    return () => tokenEvents.removeEventListener('needed', lock);
  }, []);

  const submit = async (form: FormData) => {
    const token = form.get('token');
    storeToken(typeof token === 'string' ? token.replace(/[^\w-]/g, '') : undefined);
    try {
      await probe();
      setProblem('');
      setState('open');
    } catch {
      storeToken(undefined);
      setProblem('The server did not accept that token.');
    }
  };

  if (state !== 'locked') return state === 'open' && children;
  return (
    <form className="token-gate" action={submit}>
      <h1>Graunt</h1>
      <label htmlFor="token">This server needs an access token</label>
      <input id="token" name="token" type="password" autoComplete="off" placeholder="graunt_…" required autoFocus />
      <p role="alert">{problem}</p>
      <button>Sign in</button>
      <small>
        Whoever runs the server makes one with <code>graunt token create</code>. This browser keeps it until you sign
        out.
      </small>
    </form>
  );
}
