import { roundcube } from '../applications/roundcube.ts';
import type { Errand } from './errand.ts';
import { addRecipient, compose, INBOX, openMessage, send, storedMail } from './roundcube-common.ts';

const applications = [roundcube];

export const ROUNDCUBE: Errand[] = [
  {
    id: 'roundcube/search',
    instruction: 'Search my mail on mail.test for the hotel in Lisbon, and tell me the booking reference.',
    applications,
    async answer(agent) {
      await agent.go(INBOX);
      await agent.fill(['- search', 'textbox'], 'Lisbon', { submit: true });
      await agent.see('Messages 1 to 1 of 1');
      await agent.click('link "Your stay in Lisbon"');
      return agent.read(/(Your room is booked .*)/);
    },
    expected: 'LX-582046',
  },
  {
    id: 'roundcube/send',
    instruction: 'From mail.test, write to bob@corp.test that the meeting has moved to room 4.',
    applications,
    async play(agent) {
      await compose(agent, 'bob@corp.test', 'Meeting moved', 'Hello Bob,\n\nThe meeting has moved to room 4.');
      await send(agent);
    },
    stored: storedMail('delivered', 'Meeting moved'),
    expected: 'moved to room 4',
  },
  {
    id: 'roundcube/reply',
    instruction: "Answer Bob's mail about lunch on mail.test: Thursday suits me.",
    applications,
    async play(agent) {
      await openMessage(agent, 'Lunch on Thursday');
      await agent.click('button "Reply"');
      await agent.type(/textbox.*\[active\]/, 'Thursday suits me.');
      await send(agent);
    },
    stored: storedMail('delivered', 'Re: Lunch on Thursday'),
    expected: 'Thursday suits me.',
  },
  {
    id: 'roundcube/reply-in-rich-text',
    instruction: "Reply to Carol's mail about the brochure on mail.test that I prefer the green cover.",
    applications,
    async play(agent) {
      await openMessage(agent, 'Draft of the brochure');
      await agent.click('button "Reply"');
      await agent.see('button "Bold"');
      await agent.type(['iframe', /\[active\]/], 'I prefer the green cover.');
      await send(agent);
    },
    stored: storedMail('delivered', 'Re: Draft of the brochure'),
    expected: /text\/html[\s\S]*I prefer the green cover/,
  },
  {
    id: 'roundcube/forward',
    instruction: 'On mail.test, forward the invoice for the posters to accounts@corp.test.',
    applications,
    async play(agent) {
      await openMessage(agent, 'Invoice for the posters');
      await agent.click('button "Forward"');
      await addRecipient(agent, 'accounts@corp.test');
      await send(agent);
    },
    stored: storedMail('delivered', 'Fwd: Invoice for the posters'),
    expected: /X-RcptTo: accounts@corp.test[\s\S]*186 pounds/,
  },
  {
    id: 'roundcube/save-draft',
    instruction: 'On mail.test, draft a mail to dana@client.test asking for a call next week. Do not send it.',
    applications,
    async play(agent) {
      await compose(agent, 'dana@client.test', 'A call next week', 'Could we talk on Tuesday or Wednesday?');
      await agent.click('button "Save"');
    },
    stored: storedMail('drafts', 'A call next week'),
    expected: 'Tuesday or Wednesday',
  },
  {
    id: 'roundcube/delete',
    instruction: 'Delete the newsletter about bulbs from my inbox on mail.test.',
    applications,
    async play(agent) {
      await openMessage(agent, 'Ten bulbs to plant now');
      await agent.click('button "Delete"');
      await agent.see('Messages 1 to 5 of 5');
    },
    stored: storedMail('trash', 'Ten bulbs to plant now'),
    expected: 'daffodils',
  },
];
