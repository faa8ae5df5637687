import { runCommand } from './command.ts';
import type { Home } from './home.ts';

export const PHP_PACKAGES = ['php-cli', 'php-xml', 'php-mbstring', 'php-intl', 'php-gd'];

/** Copies a packaged application to `site/`. Debian links its libraries in, and some of the links lead nowhere. */
export async function copySite(home: Home, source: string): Promise<void> {
  await runCommand(['cp', '--recursive', '--dereference', source, home.path('site')]).catch((error: unknown) => {
    if (!/cannot stat/.test(String(error))) throw error;
  });
}

export function serveSite(home: Home, name: string, port: number): Promise<void> {
  home.env.PHP_CLI_SERVER_WORKERS = '3';
  const settings = ['opcache.enable_cli=1', 'display_errors=0', `session.save_path=${home.folder}`];
  const flags = settings.flatMap((setting) => ['-d', setting]);
  return home.serve(name, port, ['php', ...flags, '-S', `127.0.0.1:${port}`, '-t', home.path('site')]);
}
