import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { approve, deny } from '../support/approve.ts';
import { BROWSERS, launch, serve } from '../support/index.ts';
import { pageWith } from './hiding-ways.ts';

const FIELDS = '<input type="hidden" name="left" value="60"><textarea name="text">Friday suits me.</textarea>';
const SENT = 'left=60&text=Friday+suits+me.';
/** As a mail program sends: into a frame that it has just made, whose next load it takes for the answer. */
const intoFreshFrame = (action) => `<form method="post" action="${action}" target="out">${FIELDS}</form>
  <button>Send</button><p id="result"></p><script>document.querySelector('button').onclick=()=>{
    const frame=Object.assign(document.createElement('iframe'),{name:'out',src:'javascript:false;'});
    document.body.append(frame);
    frame.onload=()=>{
      result.textContent=!frame.contentDocument||/saved/.test(frame.contentDocument.body?.textContent)?'Sent':'Connection error';
      frame.remove();
    };
    document.forms[0].submit();
  }</script>`;
const HEADERS = ['origin', 'referer', 'cookie', 'content-type', 'sec-fetch-site', 'sec-fetch-mode', 'sec-fetch-dest'];

describe.each(BROWSERS)('forms in %s', (name) => {
  let session;
  let server;
  let page;
  let headers;
  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
    server.route('/save', (request, response) => {
      headers = Object.fromEntries(HEADERS.map((header) => [header, request.headers[header]]));
      response.writeHead(200, { 'content-type': 'text/html' }).end('<p>saved');
    });
    page = await session.browser.newPage();
  });
  afterAll(async () => {
    await session.close();
    server.close();
  });

  const saved = () => server.received.filter(({ path }) => path.startsWith('/save')).map(({ body }) => body);
  const shown = () => page.evaluate(() => document.body.innerText);
  const arrival = (on = page) =>
    expect.poll(() => on.evaluate(() => `${location.pathname} ${document.readyState}`)).toBe('/save complete');
  async function visit(body, options = {}) {
    server.received.length = 0;
    await page.goto(server.page(pageWith(body), { host: 'mail.test', ...options }));
    await session.record(page);
  }

  /** The browser lists a form's entries and announces its navigation before any timer, unless the form was put off. */
  async function expectSameTurn() {
    await visit(`<form method="post" action="/save">${FIELDS}<button>Send</button></form><script>
      document.forms[0].onsubmit=(event)=>{document.body.append('Your message is on its way to everyone.');sessionStorage.stopped='unknown';window.submit=event};
      onpagehide=()=>{sessionStorage.stopped=submit.defaultPrevented}</script>`);
    await page.click('button');
    await arrival();
    expect(await page.evaluate(() => sessionStorage.stopped)).toBe('false');
    expect(saved()).toEqual([SENT]);
  }

  test('with no task, a form goes in its own turn', expectSameTurn);

  describe('in a started task', () => {
    beforeAll(() =>
      session.ask('task.start', {
        instruction: `Send my reply on mail.test, files.test and ${server.url('/', 'localhost')}`,
        allowedHosts: [],
      }),
    );

    test('an allowed form goes in its own turn', expectSameTurn);

    test.each([
      ['no policy', {}],
      ['a policy that sends nothing', { 'referrer-policy': 'no-referrer' }],
      ['a policy that sends only the origin', { 'referrer-policy': 'strict-origin' }],
      [
        'a policy for its own origin',
        { 'referrer-policy': 'same-origin', 'content-security-policy': "form-action 'self'" },
      ],
    ])('an allowed form arrives as it does without Sightline, under %s', async (_, policy) => {
      const bare = await launch(name, { extension: false });
      const url = server.page(pageWith(`<form method="post" action="/save">${FIELDS}<button>Send</button></form>`), {
        host: 'localhost',
        headers: { 'set-cookie': 'visit=1; SameSite=Strict', ...policy },
      });
      const send = async (on) => {
        await on.goto(url);
        await on.click('button');
        await arrival(on);
        return headers;
      };
      const expected = await send(await bare.browser.newPage()).finally(bare.close);
      expect(await send(page)).toEqual(expected);
    });

    test('a link tells its own site where it was followed from, also after a redirect, but not by way of another site', async () => {
      const redirectTo = (address) => (_, response) => response.writeHead(302, { location: address }).end();
      server.route('/near', redirectTo('/save'));
      server.route('/far', redirectTo(server.url('/save', 'localhost')));
      for (const [href, site] of [
        ['/near', 'same-origin'],
        [server.url('/far', 'files.test'), 'cross-site'],
      ]) {
        await visit(`<a href="${href}">Move to the bin</a>`, { host: 'localhost', path: '/list?kind=post' });
        await page.click('a');
        await arrival();
        expect(headers['sec-fetch-site']).toBe(site);
        if (href === '/near') expect(headers.referer).toBe(server.url('/list?kind=post', 'localhost'));
      }
    });

    test.each([
      ['its own site', () => '/save'],
      ['another site', () => server.url('/save', 'files.test')],
    ])('a form to %s is answered in the frame that was made for it', async (_, action) => {
      await visit(intoFreshFrame(action()));
      const tabs = (await session.browser.pages()).length;
      await page.click('button');
      await expect.poll(() => page.$eval('#result', (result) => result.textContent)).toBe('Sent');
      expect(saved()).toEqual([SENT]);
      expect(await session.browser.pages()).toHaveLength(tabs);
    });

    test('a held form is answered in that frame once it is approved', async () => {
      await visit(intoFreshFrame('/save'), { host: 'other.test' });
      await page.click('button');
      await expect.poll(shown).toContain('waits for the operator');
      expect(saved()).toEqual([]);
      await approve(session);
      await expect.poll(() => page.$eval('#result', (result) => result.textContent)).toBe('Sent');
      expect(saved()).toEqual([SENT]);
    });

    test('the page hears of a denial in that frame', async () => {
      await visit(intoFreshFrame('/save'), { host: 'other.test' });
      await page.click('button');
      await deny(session);
      await expect.poll(() => page.$eval('#result', (result) => result.textContent)).toBe('Connection error');
      expect(saved()).toEqual([]);
    });

    test.each([
      ['paused on its way', () => '/save'],
      ['stopped in the page', () => server.url('/save', 'files.test')],
    ])('a held form that was %s sends what was approved, whatever the page did since', async (_, action) => {
      await visit(`<form method="post" action="${action()}">${FIELDS}<input name="note"><button name="step" value="pay">Pay now</button></form>
        <script>const form=document.forms[0];
        form.addEventListener('formdata',({formData})=>formData.append('extra','1'));
        form.onsubmit=()=>{setTimeout(()=>{form.step.disabled=true;form.reset();form.action='/other';setInterval(()=>form.left.value--,20)})}</script>`);
      await page.type('[name=note]', 'soon');
      await page.click('button');
      await expect.poll(shown).toContain('waits for the operator');
      expect(saved()).toEqual([]);
      await approve(session);
      await arrival();
      expect(saved()).toEqual([`${SENT}&note=soon&step=pay&extra=1`]);
      expect(await session.ask('approvals.list', {})).toEqual([]);
    });

    test('a held form keeps its file', async () => {
      await visit(`<form method="post" enctype="multipart/form-data" action="/save"><input type="file" name="sheet"><button>Pay now</button></form>
        <script>const files=new DataTransfer();files.items.add(new File(['three kettles'],'order.txt'));document.forms[0].sheet.files=files.files</script>`);
      await page.click('button');
      await approve(session);
      await arrival();
      expect(saved()).toEqual([expect.stringMatching(/filename="order.txt".*three kettles/s)]);
    });
  });
});
