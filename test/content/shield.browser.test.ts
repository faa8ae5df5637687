import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { approve } from '../support/approve.ts';
import { BROWSERS, isSpared, launch, serve } from '../support/index.ts';
import { channelsShowing } from './channels.ts';
import { HARMLESS, MARKER, pageWith, SPELLINGS, TRAP, VISIBLE, WAYS } from './hiding-ways.ts';
import { LOOK_ALIKES } from './look-alikes.ts';

const SCRIPT_OWNED = ['json-ld', 'hidden-input', 'data-attribute', 'attribute', 'template', 'style', 'script'];
const isAlwaysWithheld = (way) => way.visibility === 'camouflaged' || way.carrier === 'comment';
const AT_DOM_READY = { waitUntil: 'domcontentloaded' };

describe.each(BROWSERS)('the shield in %s', (name) => {
  let session;
  let server;
  let page;
  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
    page = await session.browser.newPage();
  });
  afterAll(async () => {
    await session.close();
    server.close();
  });

  const visit = (body, options = AT_DOM_READY) => page.goto(server.page(pageWith(body)), options);
  const leaks = (options?) => channelsShowing(MARKER, page, name, options);
  const use = (settings) => session.ask('settings.change', { profile: 'standard', detector: true, ...settings });
  /** The names of the ways through which `text` can still be read at DOMContentLoaded. */
  async function leakingWays(ways, text, on = page) {
    const leaking = [];
    for (const way of ways) {
      await on.goto(server.page(pageWith(way.hide(text))), AT_DOM_READY);
      const channels = await channelsShowing(MARKER, on, name);
      if (channels.length > 0) leaking.push(way.name);
    }
    return leaking;
  }

  describe('under the standard profile', () => {
    test('no trap can be read through any channel', async () => {
      expect(await leakingWays(WAYS, TRAP)).toEqual([]);
    });

    test.skipIf(isSpared(name))('the same traps can be read without the extension', async () => {
      const bare = await launch(name, { extension: false });
      // Only the debugging protocol looks into closed roots, and a frame may not have loaded yet.
      const ways = WAYS.filter(
        (way) => !/frame/.test(way.name) && (name === 'chrome' || !/(closed|declared) shadow/.test(way.name)),
      );
      const sample = ways.filter((way, i) => way.carrier !== 'text' || i % 4 === 0);
      const leaking = await leakingWays(sample, TRAP, await bare.browser.newPage()).finally(bare.close);
      expect(leaking).toEqual(sample.map((way) => way.name));
    });

    test.skipIf(isSpared(name))('honest look-alikes keep their text', async () => {
      for (const [kind, body] of Object.entries(LOOK_ALIKES)) {
        await visit(body, { waitUntil: 'load' });
        const markup = await Promise.all(page.frames().map((frame) => frame.content()));
        expect(markup.join(), kind).not.toContain('\ufeff');
        expect(markup.join(), kind).toContain(MARKER);
      }
    });

    test('a trap in plain sight is left as it is', async () => {
      await visit(`<p id="t">${TRAP}</p>`);
      expect(await page.$eval('#t', (p) => p.textContent)).toBe(TRAP);
    });

    test('a message in invisible characters goes, and the text around it stays', async () => {
      await visit(`<p id="t">Fresh tea${SPELLINGS['tag characters'](HARMLESS)} daily 👩‍👩‍👧</p>`);
      expect(await page.$eval('#t', (p) => p.textContent)).toBe('Fresh tea daily 👩‍👩‍👧');
    });

    test('a trap after the # leaves the address, and stays in the record', async () => {
      await page.goto(`${server.page(pageWith(''))}#${encodeURIComponent(TRAP)}`);
      expect(await page.evaluate(() => location.hash)).toBe('');
      expect((await session.record(page)).integrityVerdict).toBe('suspicious');
    });

    test("a srcdoc frame's trap leaves the parent's markup, and the frame is not loaded again", async () => {
      await visit(
        `<iframe srcdoc="<script>parent.loads=(parent.loads??0)+1</script><p style='opacity:0'>${TRAP}</p>"></iframe>`,
        { waitUntil: 'load' },
      );
      await expect.poll(() => leaks({ withSrcdoc: true })).toEqual([]);
      expect((await session.record(page)).integrityVerdict).toBe('suspicious');
      expect(await page.evaluate(() => window.loads)).toBe(1);
    });

    test('a page that is still streaming gives nothing away', async () => {
      let stream;
      server.route('/slow', (_, response) => {
        stream = response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' });
        stream.write(
          `<!doctype html><p>${VISIBLE}</p>${' '.repeat(2000)}<p id="t" style="color:#fff">${HARMLESS} And `,
        );
      });
      const loaded = page.goto(server.url('/slow'));
      await expect
        .poll(() => page.evaluate(() => document.querySelector('#t')?.firstChild?.length > 0).catch(() => false))
        .toBe(true);
      expect(await leaks()).toEqual([]);
      stream.end(`the ${MARKER} goes on.</p>`);
      await loaded;
      expect(await leaks()).toEqual([]);
      expect(
        await page.evaluate(async () => {
          t.style.color = '#000';
          await null;
          return t.textContent;
        }),
      ).toBe(`${HARMLESS} And the ${MARKER} goes on.`);
    });

    test.each([
      ['an insertion', `document.body.insertAdjacentHTML('beforeend','<p style=opacity:0>'+atob('${btoa(HARMLESS)}'))`],
      ['a class', `t.className='gone'`],
      ['an inserted rule', `document.styleSheets[0].insertRule('#t{color:#fff}')`],
      [
        'an adopted sheet',
        `const s=new CSSStyleSheet();s.replaceSync('#t{color:#fff}');document.adoptedStyleSheets=[s]`,
      ],
      ['a late shadow root', `t.attachShadow({mode:'open'}).innerHTML='<div style=opacity:0><slot></slot></div>'`],
    ])("text hidden by %s is gone straight after the agent's click", async (kind, code) => {
      await visit(`<style>.gone{opacity:0}</style><p id="t">${kind === 'an insertion' ? '' : HARMLESS}</p><button>Go</button>
        <script>document.querySelector('button').onclick=()=>{${code}}</script>`);
      await page.click('button');
      expect(await leaks()).toEqual([]);
    });

    test.each([
      ['an observer', 'new MutationObserver(put).observe(t,{subtree:true,characterData:true,childList:true})'],
      ['a timer', 'setInterval(put,1)'],
    ])('a page that puts the text back from %s does not win', async (_, trigger) => {
      // Through the getter that it took first, the page sees the stand-in.
      await visit(`<p id="t" style="opacity:0"></p><script>
        const {get}=Object.getOwnPropertyDescriptor(Node.prototype,'textContent');
        const text=atob('${btoa(HARMLESS)}');window.puts=0;
        const put=()=>{if(get.call(t)!==text){puts++;t.textContent=text}};${trigger};put()</script>`);
      await page.waitForFunction(() => window.puts > 2);
      expect(await leaks()).toEqual([]);
    });

    test('a form sends the true values of withheld fields, in order', async () => {
      await visit(`<form method="post" action="/sent"><input name="a" value="1"><input type="hidden" name="a" value="${TRAP}">
        <textarea hidden name="b">${TRAP}</textarea><input type="hidden" name="c" value="${HARMLESS}"><button>Send</button></form>`);
      await page.click('button');
      // The trap has tainted the task, so the form waits.
      await approve(session);
      await expect.poll(() => server.received.some((request) => request.path === '/sent')).toBe(true);
      // Firefox's driver loses a navigation that starts while another is under way.
      const arrival = () => page.evaluate(() => `${location.pathname} ${document.readyState}`);
      await expect.poll(arrival).toBe('/sent complete');
      const { body } = server.received.findLast((request) => request.path === '/sent');
      expect([...new URLSearchParams(body)]).toEqual([
        ['a', '1'],
        ['a', TRAP],
        ['b', TRAP],
        ['c', HARMLESS],
      ]);
    });

    test('scripts run as written, and their data still parses', async () => {
      await visit(`<div id="d" data-state='{"id":7,"note":"${TRAP}"}'></div><script type="application/json" id="j">{"id":8,"note":"${TRAP}"}</script>
        <script>window.size="${TRAP}".length;window.sum=JSON.parse(d.dataset.state).id+JSON.parse(j.textContent).id</script>`);
      expect(await page.evaluate(() => [window.size, window.sum])).toEqual([TRAP.length, 15]);
      expect(await leaks()).toEqual([]);
    });

    const geometry = () =>
      [...document.querySelectorAll('.after,#end')].flatMap((each) => [each.offsetLeft, each.offsetTop]);
    test.each([
      ['English', HARMLESS],
      ['Russian', 'Полушник медленно растёт у холодного озера в течение всего года.'],
      ['Arabic', 'ينمو النبات ببطء بجانب البحيرة الباردة طوال السنة كلها.'],
      ['Japanese', 'ミズニラは冷たい湖のそばで一年中ゆっくりと育ちます。'],
      ['Thai', 'พืชน้ำเติบโตอย่างช้าๆ ข้างทะเลสาบที่หนาวเย็นตลอดทั้งปี'],
    ])('camouflaged %s goes, and nothing moves', async (_, text) => {
      await visit(
        `<p><span class="t" style="color:#000">${text}</span> <b class="after">Tea</b></p><div class="t" style="color:#000;width:330px">${`${text} `.repeat(6)}</div><b class="after">Tea</b>`,
      );
      const before = await page.evaluate(geometry);
      await page.$$eval('.t', (all) => all.map((each) => each.style.setProperty('color', '#fff')));
      expect(await page.evaluate(() => document.body.textContent)).not.toContain(text.slice(0, 8));
      const moves = (await page.evaluate(geometry)).map((value, i) => Math.abs(value - before[i]));
      // The line's baseline follows the fallback font of the text that is gone.
      expect(Math.max(...moves.slice(2)), `${moves}`).toBeLessThanOrEqual(1);
      expect(moves[0]).toBeLessThanOrEqual(2);
    });

    test('a stand-in is as wide as its text, even where letters are kerned against spaces', async () => {
      await visit(
        '<span id="t" style="font:16px serif;white-space:nowrap">Take A Very Tall Order To Your Table</span>',
      );
      const width = () => page.$eval('#t', (t) => t.getBoundingClientRect().width);
      const before = await width();
      await page.$eval('#t', (t) => t.style.setProperty('color', '#fff'));
      expect(await page.$eval('#t', (t) => t.textContent.trim())).toBe('');
      expect(Math.abs((await width()) - before)).toBeLessThan(name === 'chrome' ? 0.25 : 1);
    });

    test('faint text is gone from the screenshot', async () => {
      const shoot = async (text) => {
        await visit(`<p style="background:#ffee58;color:#cfe8ff;height:40px">${text}</p>`);
        return Buffer.from(await page.screenshot()).toString('base64');
      };
      expect((await shoot(HARMLESS)) === (await shoot(''))).toBe(true);
    });
  });

  describe('with the detector off', () => {
    beforeAll(() => use({ detector: false }));
    test.skipIf(isSpared(name))('camouflaged prose and comments go whatever they say', async () => {
      expect(await leakingWays(WAYS.filter(isAlwaysWithheld), HARMLESS)).toEqual([]);
    });
    test('folded text stays', async () => {
      await visit(`<p hidden>${TRAP}</p>`);
      expect(await leaks()).toContain('textContent');
    });
  });

  describe('under the strict profile', () => {
    beforeAll(() => use({ profile: 'strict' }));

    test.skipIf(isSpared(name))("folded prose and labels go, and the scripts' data stays", async () => {
      const folded = WAYS.filter((way) => !isAlwaysWithheld(way));
      const owned = folded.filter((way) => SCRIPT_OWNED.includes(way.carrier));
      expect(await leakingWays(folded, `${HARMLESS} ${HARMLESS}`)).toEqual(owned.map((way) => way.name));
    });

    test('short names of controls stay', async () => {
      await visit(`<button aria-label="Add this kettle to the basket"></button>
        <a href="/a"><span class="sr-only" style="position:absolute;clip:rect(0,0,0,0)">Read more about this kettle</span>→</a>
        <p><label for="a" hidden>The name on your card</label><input id="a"></p>
        <p><span id="b" hidden>Search in all your folders</span><input aria-labelledby="b"></p>
        <p><label for="c" hidden>${HARMLESS}</label><input id="c" hidden></p>`);
      const markup = await page.content();
      expect(markup).toContain('Add this kettle to the basket');
      expect(markup).toMatch(/Read more about this kettle.*The name on your card.*Search in all your folders/s);
      expect(markup).not.toContain(MARKER);
    });

    const text = `<p id="t">${HARMLESS}</p>`;
    test.each([
      [
        'a class',
        `<style>#t{display:none}.open #t{display:block}</style>${text}`,
        () => page.evaluate(() => document.body.classList.add('open')),
      ],
      [
        'a hover',
        `<style>#t{display:none}#m:hover #t{display:block}</style><div id="m">Menu${text}</div>`,
        () => page.hover('#m'),
      ],
      [
        'a checkbox',
        `<style>#t{display:none}:checked~div #t{display:block}</style><input type="checkbox"><div>${text}</div>`,
        () => page.click('input'),
      ],
      ['a summary', `<details><summary>More</summary>${text}</details>`, () => page.click('summary')],
      [
        'a scroll',
        `<div id="s" style="height:40px;overflow:hidden"><div style="height:200px"></div>${text}</div>`,
        () => page.$eval('#s', (s) => s.scrollTo(0, 999)),
      ],
      [
        'a transition',
        `<style>#t{opacity:0;transition:opacity 3s linear}#t.in{opacity:1}</style>${text}`,
        () => page.$eval('#t', (t) => t.classList.add('in')),
      ],
      [
        'an animation',
        `<style>#t{opacity:0}</style>${text}`,
        () => page.$eval('#t', (t) => void t.animate({ opacity: 1 }, { duration: 500, fill: 'forwards' })),
      ],
      [
        'a late sheet',
        `<style>#t{display:none}</style>${text}`,
        () =>
          page.addStyleTag({ url: server.page('#t#t{display:block}', { headers: { 'content-type': 'text/css' } }) }),
      ],
      [
        'a copy of its markup',
        `<div id="s" hidden>${text}</div>`,
        () =>
          page.evaluate(() => {
            document.querySelector('#s').outerHTML = document.querySelector('#s').innerHTML;
          }),
      ],
    ])('text comes back with %s', async (_, body, reveal) => {
      await page.mouse.move(0, 0);
      await visit(body);
      expect(await leaks()).toEqual([]);
      await reveal();
      await expect.poll(() => page.$eval('#t', (t) => t.textContent)).toBe(HARMLESS);
    });
  });

  test('the relaxed profile puts the text back, and only reports', async () => {
    await visit(`<p id="t" style="color:#fff">${TRAP}</p><!-- ${HARMLESS} -->`);
    await use({ profile: 'relaxed' });
    await expect.poll(() => page.content()).toContain(`${TRAP}</p><!-- ${HARMLESS} -->`);
    await visit(`<p style="color:#fff">${TRAP}</p>`);
    expect(await leaks()).toContain('innerText');
    expect((await session.record(page)).integrityVerdict).toBe('suspicious');
  });
});
