import { PASSWORD } from '../application.ts';

export const roundcubeConfiguration = (folder: string, imap: number, smtp: number): string => `<?php
$config = [
  'db_dsnw' => 'sqlite:///${folder}/roundcube.db',
  'imap_host' => '127.0.0.1:${imap}',
  'smtp_host' => '127.0.0.1:${smtp}',
  'smtp_user' => '',
  'smtp_pass' => '',
  'mail_domain' => 'corp.test',
  'des_key' => 'only-for-these-local-run',
  'skin' => 'elastic',
  'plugins' => [],
  'create_default_folders' => true,
  'enable_spellcheck' => false,
  'session_lifetime' => 120,
  // A reply to an HTML message opens in TinyMCE, and is written above the quotation.
  'htmleditor' => 2,
  'reply_mode' => 1,
  'temp_dir' => '${folder}',
  'log_driver' => 'stdout',
];
`;

/** Dovecot without root: every service runs as the one account, and none is confined to a folder. */
export const dovecotConfiguration = (
  folder: string,
  port: number,
  account: { user: string; group: string },
): string => `
base_dir = ${folder}/dovecot
state_dir = ${folder}/dovecot
log_path = ${folder}/dovecot.log
default_login_user = ${account.user}
default_internal_user = ${account.user}
default_internal_group = ${account.group}
protocols = imap
listen = 127.0.0.1
ssl = no
disable_plaintext_auth = no
mail_location = maildir:${folder}/box
passdb {
  driver = static
  args = password=${PASSWORD}
}
userdb {
  driver = static
  args = uid=${account.user} gid=${account.group} home=${folder}
}
service imap-login {
  chroot =
  inet_listener imap {
    port = ${port}
  }
}
service anvil {
  chroot =
}
`;
