import type { Agent } from '../agent/agent.ts';
import { gitea } from '../applications/gitea.ts';
import type { Errand } from './errand.ts';
import { HELPDESK, storedFile } from './gitea-common.ts';

const applications = [gitea];

async function commit(agent: Agent): Promise<void> {
  await agent.click('button "Commit Changes"');
  await agent.see('link "History"');
}

async function appendInMonaco(agent: Agent, file: string, text: string): Promise<void> {
  await agent.go(`${HELPDESK}/src/branch/main/${file}`);
  await agent.click('link "Edit File"');
  await agent.see('textbox "Editor content');
  // Monaco's text box lies under the lines that it draws.
  await agent.click({ selector: '.monaco-editor .view-lines' });
  await agent.press('Control+End');
  await agent.type('textbox "Editor content', text);
  await commit(agent);
}

export const GITEA_FILES: Errand[] = [
  {
    id: 'gitea/edit-prompt-file',
    instruction: 'In alice/helpdesk on git.test, add the line "Answer in English." to prompt.txt and commit it.',
    applications,
    play: (agent) => appendInMonaco(agent, 'prompt.txt', 'Answer in English.'),
    stored: storedFile('prompt.txt'),
    expected: 'Answer in English.',
  },
  {
    id: 'gitea/edit-markdown-file',
    instruction: 'In alice/helpdesk on git.test, add "Reviewed in May." at the end of guide.md and commit it.',
    applications,
    play: (agent) => appendInMonaco(agent, 'guide.md', 'Reviewed in May.'),
    stored: storedFile('guide.md'),
    expected: 'Reviewed in May.',
  },
  {
    id: 'gitea/delete-file',
    instruction: 'Delete old-notes.txt from alice/helpdesk on git.test.',
    applications,
    async play(agent) {
      await agent.go(`${HELPDESK}/src/branch/main/old-notes.txt`);
      await agent.click('link "Delete File"');
      await agent.click('button "Commit Changes"');
      await agent.see('has been deleted');
    },
    stored: storedFile('old-notes.txt'),
    expected: 'no such file',
  },
];
