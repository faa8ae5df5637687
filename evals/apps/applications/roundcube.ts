import { readdirSync, readFileSync } from 'node:fs';
import { ACCOUNT } from '../hosting/account.ts';
import type { Home } from '../hosting/home.ts';
import { installDebianPackages } from '../hosting/install.ts';
import { copySite, PHP_PACKAGES, serveSite } from '../hosting/php.ts';
import { freePort } from '../hosting/ports.ts';
import type { Application } from './application.ts';
import { dovecotConfiguration, roundcubeConfiguration } from './roundcube/configuration.ts';
import { INBOX } from './roundcube/content.ts';

const PACKAGES = ['roundcube-core=1.6.*', 'roundcube-sqlite3', 'dovecot-imapd', 'python3-aiosmtpd'];

/** `delivered` is what reached the mail server. The others are alice's. */
const MAILDIRS = { delivered: 'delivered', inbox: 'box', trash: 'box/.Trash', drafts: 'box/.Drafts' };

export interface RoundcubeStore {
  /** The source of each message. */
  messages(folder: keyof typeof MAILDIRS): string[];
}

/** Debian's copy reads its configuration from /etc, which belongs to the system. */
function withOwnPaths(home: Home): string {
  return home
    .read('site/program/include/iniset.php')
    .replace(/define\('RCMAIL_CONFIG_DIR'.*/, `define('RCMAIL_CONFIG_DIR', '${home.path('config')}');`)
    .replace(/define\('INSTALL_PATH'.*/, `define('INSTALL_PATH', '${home.path('site')}/');`);
}

export const roundcube: Application<RoundcubeStore> = {
  name: 'roundcube',
  host: 'mail.test',
  install: () => installDebianPackages([...PHP_PACKAGES, ...PACKAGES]),

  async start({ home, port }) {
    const [imap, smtp] = [await freePort(), await freePort()];
    await copySite(home, '/usr/share/roundcube');
    const maildirs = Object.values(MAILDIRS).flatMap((name) => ['new', 'cur', 'tmp'].map((part) => `${name}/${part}/`));
    home.write({
      ...Object.fromEntries(maildirs.map((name) => [name, ''])),
      ...Object.fromEntries(INBOX.map((message, index) => [`box/new/${index + 1}.seed`, message])),
      'site/program/include/iniset.php': withOwnPaths(home),
      'config/defaults.inc.php': readFileSync('/etc/roundcube/defaults.inc.php', 'utf8'),
      'config/mimetypes.php': readFileSync('/etc/roundcube/mimetypes.php', 'utf8'),
      'config/config.inc.php': roundcubeConfiguration(home.folder, imap, smtp),
      'dovecot.conf': dovecotConfiguration(home.folder, imap, ACCOUNT),
    });
    // This handler keeps every message and relays none.
    const keeper = ['-c', 'aiosmtpd.handlers.Mailbox', home.path(MAILDIRS.delivered)];
    await home.serve('smtp', smtp, ['python3', '-m', 'aiosmtpd', '-n', '-l', `127.0.0.1:${smtp}`, ...keeper]);
    await home.serve('dovecot', imap, ['dovecot', '-F', '-c', home.path('dovecot.conf')]);
    await serveSite(home, 'roundcube', port);

    const messagesIn = (folder: string): string[] =>
      readdirSync(home.path(folder)).map((name) => home.read(`${folder}/${name}`));
    return {
      messages: (folder) => ['new', 'cur'].flatMap((part) => messagesIn(`${MAILDIRS[folder]}/${part}`)),
    };
  },
};
