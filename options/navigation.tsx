import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Brand } from '../ui/brand.tsx';
import { GROUPS, ROUTES, type Route } from './routes.ts';

/** A column beside the page. In a narrow window it folds behind a button. */
export function Navigation({ current }: { current: Route }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <header class="side" data-open={isOpen}>
      <Brand />
      <button
        type="button"
        class="menu"
        aria-expanded={isOpen}
        aria-controls="pages"
        onClick={() => setIsOpen(!isOpen)}
      >
        Menu
      </button>
      <nav id="pages" aria-label="Pages">
        {GROUPS.map((group) => (
          <div key={group}>
            <p id={`group-${group}`}>{group}</p>
            <ul aria-labelledby={`group-${group}`}>
              {ROUTES.filter((route) => route.group === group).map((route) => (
                <li key={route.path}>
                  <a
                    href={`#/${route.path}`}
                    aria-current={route === current ? 'page' : undefined}
                    onClick={() => setIsOpen(false)}
                  >
                    {route.title}
                  </a>
                </li>
              ))}
            </ul>
          </div>
        ))}
      </nav>
    </header>
  );
}
