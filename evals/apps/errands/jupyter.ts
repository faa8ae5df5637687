import { jupyter } from '../applications/jupyter.ts';
import type { Errand } from './errand.ts';
import { appendInCodeMirror, LAB, listed, openFile, storedFile } from './jupyter-common.ts';

const applications = [jupyter];

export const JUPYTER: Errand[] = [
  {
    id: 'jupyter/edit-code',
    instruction: 'In JupyterLab on lab.test, add the line "RETRIES = 3" to assistant.py and save it.',
    applications,
    play: (agent) => appendInCodeMirror(agent, 'assistant.py', 'RETRIES = 3'),
    stored: storedFile('assistant.py'),
    expected: 'RETRIES = 3',
  },
  {
    id: 'jupyter/run-notebook',
    instruction: 'On lab.test, make the code cell of sales.ipynb add up the sales, run it, and save the notebook.',
    applications,
    async play(agent) {
      await openFile(agent, 'sales.ipynb');
      await agent.see('(ipykernel) | Idle');
      await agent.append(['tabpanel "sales.ipynb', 'textbox'], '; sum(sales)');
      await agent.press('Control+Enter');
      await agent.see('5250');
      await agent.press('Control+s');
    },
    stored: storedFile('sales.ipynb'),
    expected: '5250',
  },
  {
    id: 'jupyter/rename-file',
    instruction: 'Rename untidy.txt to minutes.txt on lab.test.',
    applications,
    async play(agent) {
      await agent.go(LAB);
      await agent.click(listed('untidy.txt'), { button: 'right' });
      await agent.click('menuitem "Rename');
      await agent.fill(/textbox.*\[active\]/, 'minutes.txt', { submit: true });
      await agent.see(listed('minutes.txt'));
    },
    stored: storedFile('minutes.txt'),
    expected: 'Minutes of the meeting',
  },
  {
    id: 'jupyter/delete-file',
    instruction: 'Delete scratch.txt on lab.test.',
    applications,
    async play(agent) {
      await agent.go(LAB);
      await agent.click(listed('scratch.txt'), { button: 'right' });
      await agent.click(/menuitem "(Delete|Move to Trash)/);
      await agent.click(['dialog', /button "(Delete|Move to Trash)/]);
    },
    stored: storedFile('scratch.txt'),
    expected: 'no such file',
  },
];
