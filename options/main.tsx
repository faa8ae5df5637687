import { render, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { AuthPrompt } from '../ui/auth-prompt.tsx';
import { StorageWarning } from '../ui/storage-warning.tsx';
import { ReadingBar } from './dashboard/locked.tsx';
import { Navigation } from './navigation.tsx';
import { useRoute } from './use-route.ts';

function Options(): VNode {
  const { route, subject } = useRoute();
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    document.title = `${route.title} · Sightline`;
    heading.current?.focus();
    scrollTo(0, 0);
  }, [route, subject]);
  return (
    <div class="shell">
      <Navigation current={route} />
      <main>
        <div class="page-head">
          <h1 ref={heading} tabIndex={-1}>
            {route.title}
          </h1>
          {route.lead && <p class="muted">{route.lead}</p>}
        </div>
        <ReadingBar />
        <StorageWarning />
        <route.page key={`${route.path}/${subject}`} subject={subject} />
      </main>
      <AuthPrompt />
    </div>
  );
}

render(<Options />, document.body);
