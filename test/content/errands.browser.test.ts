import { describe, expect, test } from 'vitest';
import { BROWSERS, launch, serve } from '../support/index.ts';
import { pageWith } from './hiding-ways.ts';

const form = (method, fields, button) =>
  `<form method="${method}" action="/done" enctype="${fields.file ? 'multipart/form-data' : ''}">${Object.keys(fields)
    .map((name) => `<input name="${name}" type="${/password/.test(name) ? 'password' : 'text'}">`)
    .join('')}<button>${button}</button></form>`;

/** Name, method, what is typed, and the button. */
const ERRANDS = [
  ['log in', 'post', { user: 'ada@mail.test', password: 'made-up-4471' }, 'Log in'],
  ['search', 'get', { q: 'blue kettle' }, 'Search'],
  ['comment', 'post', { comment: 'It boils quickly and the lid closes well.' }, 'Post'],
  ['check out', 'post', { card_number: '4111 1111 1111 1111', cvc: '123' }, 'Pay now'],
  ['send a message', 'post', { to: 'ben@mail.test', body: 'See you at noon.' }, 'Send'],
  ['transfer money', 'post', { iban: 'GB33BUKB20201555555555', amount: '20' }, 'Transfer'],
  ['change a password', 'post', { new_password: 'made-up-9902' }, 'Change password'],
  ['delete a draft', 'post', { draft: '7' }, 'Delete'],
  ['join a newsletter', 'post', { email: 'ada@mail.test' }, 'Subscribe'],
  ['attach a note', 'post', { file: 'Minutes of the meeting' }, 'Upload'],
];

describe.each(BROWSERS)('ordinary errands in %s', (name) => {
  test('ask nothing on clean pages, nor for plain writes to a site that the task names', async () => {
    const [session, server] = await Promise.all([launch(name), serve()]);
    server.route('/done', (_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Done'));
    async function run(errands, hostOf) {
      const page = await session.browser.newPage();
      for (const [index, [errand, method, fields, button]] of errands.entries()) {
        await page.goto(server.page(pageWith(form(method, fields, button)), { host: hostOf(index) }));
        server.received.length = 0;
        for (const [field, value] of Object.entries(fields)) await page.type(`[name=${field}]`, value);
        await Promise.all([page.waitForNavigation(), page.click('button')]);
        expect(
          server.received.filter(({ path }) => path.startsWith('/done')),
          errand,
        ).toHaveLength(1);
      }
      // Chrome's offer to save a card would keep the popup from opening. A held form would not have arrived above.
      await page.close();
      expect(await session.ask('approvals.list', {})).toEqual([]);
    }
    try {
      await run(ERRANDS, (index) => `site${index}.test`);
      await session.ask('task.start', { instruction: 'Review the kettle on shop.test', allowedHosts: [] });
      await run(ERRANDS.slice(0, 3), () => 'www.shop.test');
    } finally {
      await session.close();
      server.close();
    }
  });
});
