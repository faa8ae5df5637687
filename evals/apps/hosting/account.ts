import { execFileSync } from 'node:child_process';

/** The applications have a published password and one runs code, so none of them runs as root. */
const subject = process.getuid?.() === 0 ? ['nobody'] : [];
const id = (flag: string): string => execFileSync('id', [flag, ...subject], { encoding: 'utf8' }).trim();

export const ACCOUNT = { user: id('-un'), group: id('-gn'), uid: Number(id('-u')), gid: Number(id('-g')) };

/** A version manager's programs lie in a home folder, which the account may not be able to enter. */
export const SYSTEM_PATH = '/usr/sbin:/usr/bin:/sbin:/bin';
