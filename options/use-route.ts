import { useEffect, useState } from 'preact/hooks';
import { ROUTES, type Route } from './routes.ts';

export function useRoute(): { route: Route; subject: string } {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  const [path, ...rest] = hash.replace(/^#\/?/, '').split('/');
  const route = ROUTES.find((each) => each.path === path);
  return route ? { route, subject: decoded(rest.join('/')) } : { route: ROUTES[0], subject: '' };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
