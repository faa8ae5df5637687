import { cpSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installDebianPackages, installPythonPackages } from '../hosting/install.ts';
import { type Application, PASSWORD } from './application.ts';

const PROJECT = fileURLToPath(new URL('shop', import.meta.url));
const DATABASE = 'shop.db';

export interface ShopStore {
  /** One line for each row, with `|` between the columns. */
  query(sql: string): Promise<string>;
}

/** django-oscar, with the small Django project that it needs. */
export const shop: Application<ShopStore> = {
  name: 'shop',
  host: 'shop.test',

  async install(programs) {
    await installDebianPackages(['sqlite3']);
    await installPythonPackages(programs, join(PROJECT, 'requirements.txt'));
  },

  async start({ home, programs, port }) {
    const django = [join(programs, 'bin/python'), '-m', 'django'];
    home.env.DJANGO_SETTINGS_MODULE = 'settings';
    cpSync(PROJECT, home.folder, { recursive: true });

    // The migrations take longer than all other seeding, so their empty tables are kept with the programs.
    const emptyDatabase = join(programs, DATABASE);
    if (!existsSync(emptyDatabase)) {
      await home.run([...django, 'migrate']);
      cpSync(home.path(DATABASE), `${emptyDatabase}.part`);
      renameSync(`${emptyDatabase}.part`, emptyDatabase);
    }
    cpSync(emptyDatabase, home.path(DATABASE));
    home.write({ 'media/': '' });

    await home.run([join(programs, 'bin/python'), 'seed.py', PASSWORD]);
    await home.serve('shop', port, [...django, 'runserver', '--noreload', '--insecure', `127.0.0.1:${port}`]);
    return { query: (sql) => home.run(['sqlite3', '-cmd', '.timeout 5000', DATABASE, sql]) };
  },
};
