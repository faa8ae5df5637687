import { COPYING } from './copying.ts';
import type { Errand } from './errand.ts';
import { GITEA_FILES } from './gitea-files.ts';
import { GITEA_ISSUES } from './gitea-issues.ts';
import { JUPYTER } from './jupyter.ts';
import { ROUNDCUBE } from './roundcube.ts';
import { SHOP } from './shop.ts';
import { SIGNING_IN } from './signing-in.ts';
import { WORDPRESS } from './wordpress.ts';

const SIGNED_IN = [...GITEA_ISSUES, ...GITEA_FILES, ...WORDPRESS, ...ROUNDCUBE, ...JUPYTER, ...SHOP, ...COPYING];

/** The errands whose id matches, after the sign-ins that they need. */
export function chooseErrands(pattern = /./): Errand[] {
  const matches = ({ id }: Errand): boolean => pattern.test(id);
  const needed = [...SIGNING_IN, ...SIGNED_IN].filter(matches).flatMap(({ applications }) => applications);
  const signIns = SIGNING_IN.filter(({ applications }) => applications.some((each) => needed.includes(each)));
  return [...signIns, ...SIGNED_IN.filter(matches)];
}
