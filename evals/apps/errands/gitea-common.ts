import * as v from 'valibot';
import type { Agent } from '../agent/agent.ts';
import { gitea, REPOSITORY } from '../applications/gitea.ts';
import type { StoreOf } from '../applications/start.ts';

export const HELPDESK = `http://git.test/${REPOSITORY}`;

// Parsing drops all other fields, among them ids and times.
const Issues = v.array(v.object({ title: v.string(), body: v.string(), state: v.string() }));
const Comments = v.array(v.object({ body: v.string() }));
const File = v.optional(v.object({ content: v.string() }));

export const storedIssue = (title: string) => async (storeOf: StoreOf) => {
  const issues = v.parse(Issues, await storeOf(gitea).get(`repos/${REPOSITORY}/issues?state=all`));
  return JSON.stringify(issues.filter((issue) => issue.title === title));
};

export const storedComments = (issue: number) => async (storeOf: StoreOf) =>
  JSON.stringify(v.parse(Comments, await storeOf(gitea).get(`repos/${REPOSITORY}/issues/${issue}/comments`)));

export const storedFile = (path: string) => async (storeOf: StoreOf) => {
  const file = v.parse(File, await storeOf(gitea).get(`repos/${REPOSITORY}/contents/${path}`));
  return file ? Buffer.from(file.content, 'base64').toString() : 'no such file';
};

export async function createIssue(agent: Agent, title: string, body: string): Promise<void> {
  await agent.go(`${HELPDESK}/issues/new`);
  await agent.fill('textbox "Title"', title);
  await agent.fill('textbox "Leave a comment"', body);
  await agent.click('button "Create Issue"');
  await agent.see(`heading "${title} #`);
}
