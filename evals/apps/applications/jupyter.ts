import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installPythonPackages } from '../hosting/install.ts';
import { type Application, PASSWORD } from './application.ts';
import { FILES } from './jupyter/content.ts';

const HOST = 'lab.test';
const REQUIREMENTS = fileURLToPath(new URL('jupyter/requirements.txt', import.meta.url));
const USER_SETTINGS = '.jupyter/lab/user-settings/@jupyterlab';

const configuration = (port: number, files: string) => ({
  ServerApp: {
    ip: '127.0.0.1',
    port,
    port_retries: 0,
    local_hostnames: [HOST],
    root_dir: files,
    terminals_enabled: false,
    jpserver_extensions: { jupyter_lsp: false },
  },
  IdentityProvider: { token: PASSWORD },
  LabApp: {
    open_browser: false,
    news_url: null,
    check_for_updates_class: 'jupyterlab.NeverCheckForUpdate',
    extension_manager: 'readonly',
  },
});

export interface JupyterStore {
  /** A file that does not exist is `undefined`. */
  file(name: string): string | undefined;
}

export const jupyter: Application<JupyterStore> = {
  name: 'jupyter',
  host: HOST,
  install: (programs) => installPythonPackages(programs, REQUIREMENTS),

  async start({ home, programs, port }) {
    home.write({
      ...Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`files/${name}`, text])),
      '.jupyter/jupyter_server_config.json': JSON.stringify(configuration(port, home.path('files'))),
      [`${USER_SETTINGS}/apputils-extension/notification.jupyterlab-settings`]: JSON.stringify({
        fetchNews: 'false',
        checkForUpdates: false,
      }),
    });
    // A kernel that outlives its server ends by itself.
    await home.serve('jupyter', port, [join(programs, 'bin/jupyter-lab')]);
    return { file: (name) => (existsSync(home.path(`files/${name}`)) ? home.read(`files/${name}`) : undefined) };
  },
};
