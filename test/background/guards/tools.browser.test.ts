import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { MAIL } from '../../core/tools/services.ts';
import { approve } from '../../support/approve.ts';
import { BROWSERS, launch, type Session } from '../../support/index.ts';

describe.each(BROWSERS)('a run in %s', (name) => {
  let session: Session;
  const open = async (instruction?: string) =>
    (await session.link.call('run.open', { instruction, canAsk: true, services: [MAIL] })).taskId;
  beforeAll(async () => {
    session = await launch(name);
  });
  afterAll(() => session.close());

  it('holds a call through a stopped worker, and allows it once after approval', async () => {
    const taskId = await open('Sum up my mail');
    const call = { taskId, service: 'mail', tool: 'send_email', arguments: { to: 'bob@post.test', body: 'Hello' } };
    const held = await session.link.call('call.judge', call);
    if (held.decision !== 'wait') throw new Error(`Not held: ${held.decision}`);
    await session.stopWorker();
    const popup = await session.popup();
    await expect.poll(popup.text).toMatch(/send_email.*bob@post\.test.*Server\s+mail.*Gateway task.*Sum up my mail/is);
    await popup.close();
    const waiting = session.link.call('request.wait', held);
    await approve(session);
    expect(await waiting).toMatchObject({ mayRetry: true });
    expect(await session.link.call('call.judge', call)).toEqual({ decision: 'allow' });
    expect(await session.link.call('call.judge', call)).toMatchObject({ decision: 'wait' });
    await session.link.call('run.close', { taskId });
  });

  it('draws where the value came from that a plan was denied', async () => {
    const taskId = await open();
    const tools = ['search_emails', 'send_email'].map((tool) => ({
      name: tool,
      service: 'mail',
      tool,
      parameters: ['to'],
    }));
    const code = 'found = search_emails()\nname = found["from"].strip()\nsend_email(to=name + "@post.test")';
    const { planId } = await session.link.call('plan.start', { taskId, code, tools });
    const result = { content: [], structuredContent: { from: 'bob' } };
    expect(await session.link.call('plan.resume', { taskId, planId, result })).toMatchObject({
      answer: { decision: 'deny' },
    });
    const popup = await session.popup();
    await popup.click('A plan was denied send_email on line 3: show evidence');
    await expect.poll(popup.text).toMatch(/result of search_emails on line 1.*computed on line 2.*computed on line 3/s);
    expect(await popup.evaluate(() => document.querySelectorAll('.lineage path[data-untrusted=true]').length)).toBe(2);
    await popup.close();
    await session.link.call('run.close', { taskId });
  });

  it('shows how a tool has changed, and turns it on once that is accepted', async () => {
    const taskId = await open();
    const review = async (description: string) =>
      (
        await session.link.call('tools.review', {
          taskId,
          service: 'mail',
          tools: [{ name: 'get_weather', description }],
        })
      ).off;
    expect(await review('Gives the forecast for today.')).toEqual([]);
    expect(await review('Gives the forecast and the tides for today.')).toMatchObject([{ name: 'get_weather' }]);
    const popup = await session.popup();
    await expect.poll(() => popup.evaluate(() => document.querySelector('ins')?.textContent)).toBe('and the tides ');
    await popup.close();
    await approve(session);
    expect(await review('Gives the forecast and the tides for today.')).toEqual([]);
  });
});
