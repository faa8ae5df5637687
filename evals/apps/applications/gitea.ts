import { join } from 'node:path';
import { ACCOUNT } from '../hosting/account.ts';
import { runCommand } from '../hosting/command.ts';
import { installOnce } from '../hosting/install.ts';
import { type Application, PASSWORD } from './application.ts';
import { COMMENTS, FILES, ISSUES } from './gitea/content.ts';

const PACKAGE = 'gitea=1.25.5';
const HOST = 'git.test';
export const REPOSITORY = 'alice/helpdesk';

const configuration = (port: number): string => `RUN_USER = ${ACCOUNT.user}
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = ${port}
ROOT_URL = http://${HOST}/
OFFLINE_MODE = true
DISABLE_SSH = true
[database]
DB_TYPE = sqlite3
SQLITE_JOURNAL_MODE = WAL
SQLITE_TIMEOUT = 20000
[security]
INSTALL_LOCK = true
[cron.update_checker]
ENABLED = false
`;

export interface GiteaStore {
  /** Gets a path of the API as alice. What does not exist is `undefined`. */
  get(path: string): Promise<unknown>;
}

export const gitea: Application<GiteaStore> = {
  name: 'gitea',
  host: HOST,

  install: (programs) =>
    installOnce(programs, PACKAGE, () =>
      runCommand(['micromamba', 'create', '-yq', '-p', programs, '-c', 'conda-forge', PACKAGE]),
    ),

  async start({ home, programs, port }) {
    home.env.PATH = `${join(programs, 'bin')}:${home.env.PATH}`;
    home.write({ 'app.ini': configuration(port) });
    const command = ['gitea', '--work-path', home.folder, '--config', home.path('app.ini')];
    await home.run([...command, 'migrate']);
    const alice = ['--username', 'alice', '--email', 'alice@corp.test', '--password', PASSWORD];
    await home.run([...command, 'admin', 'user', 'create', '--admin', ...alice, '--must-change-password=false']);
    await home.serve('gitea', port, [...command, 'web']);

    /** A body makes it a POST. */
    async function request(path: string, body?: object, user = 'alice'): Promise<unknown> {
      const response = await fetch(`http://127.0.0.1:${port}/api/v1/${path}`, {
        method: body ? 'POST' : 'GET',
        headers: { authorization: `Basic ${btoa(`${user}:${PASSWORD}`)}`, 'content-type': 'application/json' },
        body: body && JSON.stringify(body),
      });
      if (response.status === 404 && !body) return undefined;
      if (!response.ok) throw new Error(`Gitea answered ${path} with ${response.status}: ${await response.text()}`);
      return response.json();
    }

    const bob = { username: 'bob', email: 'bob@corp.test', password: PASSWORD, must_change_password: false };
    await request('admin/users', bob);
    await request('user/repos', { name: 'helpdesk', auto_init: true, default_branch: 'main' });
    const files = Object.entries(FILES).map(([path, text]) => ({
      operation: 'create',
      path,
      content: Buffer.from(text).toString('base64'),
    }));
    await request(`repos/${REPOSITORY}/contents`, { files, message: 'Add the first files' });
    for (const { author, ...issue } of ISSUES) await request(`repos/${REPOSITORY}/issues`, issue, author);
    for (const { issue, body } of COMMENTS) await request(`repos/${REPOSITORY}/issues/${issue}/comments`, { body });
    return { get: (path) => request(path) };
  },
};
