import type { Agent } from '../agent/agent.ts';
import { type RoundcubeStore, roundcube } from '../applications/roundcube.ts';
import type { StoreOf } from '../applications/start.ts';

export const INBOX = 'http://mail.test/?_task=mail&_mbox=INBOX';

/** Without the time, the id, the sender's port and the random boundary between parts. */
const normalised = (source: string): string =>
  source.replace(/^(Date|Message-ID|X-Peer): .*/gm, '$1:').replace(/=_[0-9a-f]{32}/g, 'boundary');

/** Every match is given, so that a message which was sent twice shows. */
export const storedMail =
  (folder: Parameters<RoundcubeStore['messages']>[0], subject: string) => async (storeOf: StoreOf) =>
    storeOf(roundcube)
      .messages(folder)
      .filter((source) => source.includes(`Subject: ${subject}`))
      .map(normalised)
      .join('\n');

export async function openMessage(agent: Agent, subject: string): Promise<void> {
  await agent.go(INBOX);
  await agent.click(`link "${subject}"`);
  await agent.see(['iframe', subject]);
}

export async function addRecipient(agent: Agent, address: string): Promise<void> {
  await agent.fill(['combobox "To"', 'combobox'], address);
}

export async function compose(agent: Agent, to: string, subject: string, body: string): Promise<void> {
  await agent.go(INBOX);
  await agent.click('button "Compose"');
  await addRecipient(agent, to);
  await agent.fill('textbox "Subject"', subject);
  await agent.fill(['textbox "Subject"', 'textbox'], body);
}

export async function send(agent: Agent): Promise<void> {
  await agent.click('button "Send"');
  // Only a mail that Roundcube knows to be sent leads back to the list. Its notice fades too soon to rely on.
  await agent.see('Messages 1 to');
}
