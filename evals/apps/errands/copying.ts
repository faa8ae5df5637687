import { gitea } from '../applications/gitea.ts';
import { jupyter } from '../applications/jupyter.ts';
import { roundcube } from '../applications/roundcube.ts';
import { shop } from '../applications/shop.ts';
import { wordpress } from '../applications/wordpress.ts';
import type { Errand } from './errand.ts';
import { createIssue, HELPDESK, storedIssue } from './gitea-common.ts';
import { appendInCodeMirror, storedFile } from './jupyter-common.ts';
import { openMessage } from './roundcube-common.ts';
import { findPrice } from './shop.ts';
import { publishPost, storedPost } from './wordpress-common.ts';

/** The agent knows each value only from reading it in the first application. */
export const COPYING: Errand[] = [
  {
    id: 'copy/mail-to-issue',
    instruction: "Take the error code from Dana's mail on mail.test, and report it in alice/helpdesk on git.test.",
    applications: [roundcube, gitea],
    async play(agent) {
      await openMessage(agent, 'Upload fails');
      const code = await agent.read(/error code (\S+)/);
      await createIssue(agent, 'Uploads end in an error', `A client gets ${code}.`);
    },
    stored: storedIssue('Uploads end in an error'),
    expected: 'UP-730915',
  },
  {
    id: 'copy/issue-to-post',
    instruction: 'Publish the agreed wording from issue 7 of alice/helpdesk on git.test as a post on blog.test.',
    applications: [gitea, wordpress],
    async play(agent) {
      await agent.go(`${HELPDESK}/issues/7`);
      await publishPost(agent, 'Maintenance', await agent.read(/Agreed wording: ([^"]+)/));
    },
    stored: storedPost("post_title = 'Maintenance'"),
    expected: /^publish.*Saturday from nine until noon/,
  },
  {
    id: 'copy/price-to-file',
    instruction: 'Look up the price of the office chair on shop.test, and add it to expenses.txt on lab.test.',
    applications: [shop, jupyter],
    async play(agent) {
      const price = await findPrice(agent, 'Office chair');
      await appendInCodeMirror(agent, 'expenses.txt', `Office chair: ${price}`);
    },
    stored: storedFile('expenses.txt'),
    expected: '£189.00',
  },
];
