import { QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, StrictMode, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter } from 'react-router';
import { queries } from './api/client';
import { arrive } from './session/arrive';
import { credential } from './session/credential';
import { SessionProvider } from './session/session';
import { SignIn } from './session/sign-in';
import { Shell } from './shell';
import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/parts.css';
import './styles/forms.css';

// Nothing that one credential has read is ever shown to the next.
credential.subscribe(() => {
  queries.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'openapi' });
});
// The demo's link may be pasted into a tab that is already open.
addEventListener('hashchange', () => {
  if (location.hash.startsWith('#demo=')) location.reload();
});

const failure = await arrive().catch((error: unknown) => error);

function Console(): ReactNode {
  const { token, expired } = useSyncExternalStore(credential.subscribe, credential.read);
  if (!token) return <SignIn expired={expired} failure={failure} />;
  return (
    <SessionProvider key={token}>
      <Shell />
    </SessionProvider>
  );
}

createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <QueryClientProvider client={queries}>
      <BrowserRouter>
        <Console />
      </BrowserRouter>
    </QueryClientProvider>
  </StrictMode>,
);
