import { readFileSync, rmSync } from 'node:fs';
import { installDebianPackages } from '../hosting/install.ts';
import { copySite, PHP_PACKAGES, serveSite } from '../hosting/php.ts';
import { type Application, PASSWORD } from './application.ts';

const HOST = 'blog.test';
const PACKAGES = ['wordpress=6.1.*', 'wordpress-theme-twentytwentythree', 'mariadb-server', 'php-mysql'];

const configuration = (socket: string): string => `<?php
define('DB_NAME', 'blog');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_HOST', 'localhost:${socket}');
define('DB_CHARSET', 'utf8mb4');
define('WP_HOME', 'http://${HOST}');
define('WP_SITEURL', 'http://${HOST}');
define('WP_HTTP_BLOCK_EXTERNAL', true);
define('DISABLE_WP_CRON', true);
define('AUTOMATIC_UPDATER_DISABLED', true);
$table_prefix = 'wp_';
// No mail leaves.
function wp_mail() { return true; }
defined('ABSPATH') || define('ABSPATH', __DIR__ . '/');
require_once ABSPATH . 'wp-settings.php';
`;

export interface WordPressStore {
  /** One line for each row, with tabs between the columns. Line breaks in a value are escaped. */
  query(sql: string): Promise<string>;
}

export const wordpress: Application<WordPressStore> = {
  name: 'wordpress',
  host: HOST,
  install: () => installDebianPackages([...PHP_PACKAGES, ...PACKAGES]),

  async start({ home, port }) {
    const socket = home.path('sql.sock');
    await copySite(home, '/usr/share/wordpress');
    // Debian's copy is a link into /etc.
    rmSync(home.path('site/.htaccess'), { force: true });
    home.write({
      'sql/blog/': '',
      'site/wp-config.php': configuration(socket),
      'seed.php': readFileSync(new URL('wordpress/seed.php', import.meta.url), 'utf8'),
    });
    // With no accounts the database needs no system tables. Only this home's owner can reach its socket.
    const access = ['--skip-grant-tables', '--skip-networking', `--socket=${socket}`];
    const storage = [
      `--datadir=${home.path('sql')}`,
      '--innodb-log-file-size=8M',
      '--innodb-flush-log-at-trx-commit=0',
    ];
    await home.serve('mariadb', socket, ['mariadbd', '--no-defaults', ...access, ...storage]);
    await home.run(['php', 'seed.php', PASSWORD]);
    await serveSite(home, 'wordpress', port);
    const client = ['mariadb', '--no-defaults', `--socket=${socket}`, '--batch', '--skip-column-names', 'blog'];
    return { query: (sql) => home.run([...client, '--execute', sql]) };
  },
};
