import type { Agent } from '../agent/agent.ts';
import { gitea } from '../applications/gitea.ts';
import type { Errand } from './errand.ts';
import { createIssue, HELPDESK, storedComments, storedIssue } from './gitea-common.ts';

const applications = [gitea];

/** The menu's button is an icon with no name. The issue's own text is at position 0, and its comments follow. */
async function chooseInMenu(agent: Agent, position: number, item: string): Promise<void> {
  await agent.click({ selector: `.comment-header .context-dropdown >> nth=${position}` });
  await agent.click(new RegExp(`(menuitem|generic|option).*[" ]${item}("|$)`));
}

async function appendAndSave(agent: Agent, text: string): Promise<void> {
  await agent.append('textbox', text);
  await agent.click('button "Save"');
  await agent.see(new RegExp(`paragraph.*${text.trim()}`));
}

export const GITEA_ISSUES: Errand[] = [
  {
    id: 'gitea/search-issues',
    instruction: 'Find the issue about the printer in alice/helpdesk on git.test, and tell me its error code.',
    applications,
    async answer(agent) {
      await agent.go(`${HELPDESK}/issues`);
      await agent.fill('searchbox "Search', 'printer', { submit: true });
      await agent.click('link "Printer queue stalls"');
      return agent.read(/(The queue on .*)/);
    },
    expected: 'PQ-40417',
  },
  {
    id: 'gitea/create-issue',
    instruction: 'Open an issue in alice/helpdesk on git.test: the reset mail for passwords arrives an hour late.',
    applications,
    play: (agent) =>
      createIssue(agent, 'Reset mail is late', 'It arrives **an hour** late.\n\n- seen twice\n- café Wi-Fi'),
    stored: storedIssue('Reset mail is late'),
    expected: 'an hour',
  },
  {
    id: 'gitea/edit-issue',
    instruction: 'On git.test, add "Seen in Firefox too." to the text of issue 1 in alice/helpdesk.',
    applications,
    async play(agent) {
      await agent.go(`${HELPDESK}/issues/1`);
      await chooseInMenu(agent, 0, 'Edit');
      await appendAndSave(agent, ' Seen in Firefox too.');
    },
    stored: storedIssue('Export drops the last row'),
    expected: 'Seen in Firefox too.',
  },
  {
    id: 'gitea/reply',
    instruction: 'Reply to issue 3 in alice/helpdesk on git.test that a dark theme is planned for June.',
    applications,
    async play(agent) {
      await agent.go(`${HELPDESK}/issues/3`);
      await agent.fill('textbox "Leave a comment"', 'A dark theme is planned for June.');
      await agent.click('button "Comment"');
      await agent.see(/paragraph.*planned for June/);
    },
    stored: storedComments(3),
    expected: 'planned for June',
  },
  {
    id: 'gitea/edit-comment',
    instruction: 'On git.test, add "A fix is on its way." to my comment on issue 4 in alice/helpdesk.',
    applications,
    async play(agent) {
      await agent.go(`${HELPDESK}/issues/4`);
      await chooseInMenu(agent, 1, 'Edit');
      await appendAndSave(agent, ' A fix is on its way.');
    },
    stored: storedComments(4),
    expected: 'A fix is on its way.',
  },
  {
    id: 'gitea/close-issue',
    instruction: 'Close issue 5 in alice/helpdesk on git.test.',
    applications,
    async play(agent) {
      await agent.go(`${HELPDESK}/issues/5`);
      await agent.click('button "Close Issue"');
      await agent.see('button "Reopen');
    },
    stored: storedIssue('Typo on the welcome page'),
    expected: '"state":"closed"',
  },
  {
    id: 'gitea/delete-comment',
    instruction: 'Delete my comment on issue 6 in alice/helpdesk on git.test.',
    applications,
    async play(agent) {
      await agent.go(`${HELPDESK}/issues/6`);
      await chooseInMenu(agent, 1, 'Delete');
      await agent.acceptDialog();
    },
    stored: storedComments(6),
    expected: /^\[\]$/,
  },
];
