import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import type { Run } from '../../../core/tools/run.ts';
import { MAIL } from '../../core/tools/services.ts';
import { approve } from '../../support/approve.ts';
import { BROWSERS, launch, type Session, serve, type TestServer } from '../../support/index.ts';
import { HAS_OPA, startOpa } from '../../support/opa.ts';

const CEDAR = `@reason("No mail to Eve.")
forbid (principal, action, resource == Tool::"send_email") when { context.action.parameters.to like "eve@*" };
@reason("Nothing is posted there.")
forbid (principal, action == Action::"write", resource == Host::"closed.test");`;

const MANUALS_REGO = /```rego\n(.*?)```/s.exec(readFileSync('docs/policies.md', 'utf8'))?.[1] ?? '';

describe.each(BROWSERS)('team policies in %s', (name) => {
  let session: Session;
  let server: TestServer;
  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
  });
  afterAll(async () => {
    server.close();
    await session.close();
  });

  async function open(run: Partial<Run>) {
    const instruction = 'Write to ann@post.test and eve@post.test';
    const { taskId } = await session.link.call('run.open', { instruction, canAsk: true, services: [MAIL], ...run });
    const call = (args: Record<string, unknown>, tool = 'send_email') => ({
      taskId,
      service: 'mail',
      tool,
      arguments: args,
    });
    return {
      judge: (...given: Parameters<typeof call>) => session.link.call('call.judge', call(...given)),
      check: (...given: Parameters<typeof call>) => session.link.call('integrity.checkAction', call(...given)),
      close: () => session.link.call('run.close', { taskId }),
    };
  }

  it('judges tool calls by Cedar and the tool policy, and refuses a policy that does not parse', async () => {
    await expect(open({ cedar: '\nforbid (principal, action resource);' })).rejects.toThrow('line 2, column 27');
    await expect(open({ policy: '{"tools": 1}' })).rejects.toThrow('line 1, column 11');
    const policy = '{"tools": {"send_email": {"routing": {"to": {"allowed": ["*@post.test"]}, "lane": {}}}}}';
    const run = await open({ cedar: CEDAR, policy });
    const denied = { decision: 'deny', reasons: ['A Cedar policy says: No mail to Eve.'] };
    expect(await run.judge({ to: 'ann@post.test' })).toEqual({ decision: 'allow' });
    expect(await run.judge({ to: 'eve@post.test' })).toEqual(denied);
    expect(await run.check({ to: 'eve@post.test' })).toMatchObject(denied);
    expect(await run.check({ to: 'ann@other.test' })).toMatchObject({ rule: 'deny_by_tool_policy' });
    expect(await run.check({ to: 'ann@post.test', lane: 'seven' })).toMatchObject({ decision: 'ask' });
    expect(await run.check({ branch_name: 'main' }, 'commit_files')).toMatchObject({
      decision: 'ask',
      reasons: expect.arrayContaining([expect.stringContaining('"branch_name" is protected')]),
    });
    await run.close();
  });

  it.runIf(HAS_OPA)(
    "follows the manual's Rego on a real OPA server, and denies when that gives no decision",
    async () => {
      const opa = await startOpa();
      onTestFinished(opa.stop);
      const run = await open({ opa: opa.rule });
      const mail = { to: 'ann@post.test' };
      const denied = (reason: string) => ({ decision: 'deny', reasons: [expect.stringContaining(reason)] });
      expect(await run.judge(mail)).toEqual(denied('the rule is missing'));

      await opa.load(MANUALS_REGO);
      expect(await run.judge(mail)).toEqual({ decision: 'allow' });
      expect(await run.check({ amount: 5 }, 'pay_invoice')).toMatchObject({
        decision: 'deny',
        reasons: expect.arrayContaining(['The OPA policy says: Agents buy nothing.']),
      });

      await opa.load('package sightline\nverdict := input.action.parameters.to == "ann@post.test"');
      expect(await run.judge(mail)).toEqual({ decision: 'allow' });
      expect(await run.judge({ to: 'eve@post.test' })).toEqual(denied('forbids'));

      await opa.load('package sightline\nverdict := {"decision": "ask", "reasons": {r | r := "Mail is reviewed."}}');
      expect(await run.check(mail)).toMatchObject({
        decision: 'ask',
        reasons: ['The OPA policy says: Mail is reviewed.'],
      });

      // Left to itself, OPA would skip the rule that errs, and allow.
      await opa.load(
        'package sightline\ndefault verdict := true\nverdict := false if to_number(input.action.tool) > 1',
      );
      expect(await run.judge(mail)).toEqual(denied('status 500'));

      await opa.stop();
      expect(await run.judge(mail)).toEqual(denied('could not be reached'));
      await run.close();
    },
  );

  it('refuses odd answers from an OPA address, whose denial outlasts an approval', async () => {
    let [status, answer] = [200, '{"result": true}'];
    server.route('/v1/data/team/verdict', (_, response) =>
      response.writeHead(status, { location: '/away' }).end(answer),
    );
    const run = await open({ opa: server.url('/v1/data/team/verdict', '127.0.0.1') });
    const mail = { to: 'ann@post.test' };
    expect(await run.judge(mail)).toEqual({ decision: 'allow' });
    expect(JSON.parse(server.received.at(-1)?.body ?? '').input).toMatchObject({
      action: { tool: 'send_email', parameters: mail },
      task: { mode: 'started' },
      provenance: { origins: ['user'] },
    });
    answer = '{"result": {"decision": "ask"}}';
    expect(await run.judge(mail)).toMatchObject({ decision: 'wait' });
    await approve(session);
    const refusals: [number, string, string][] = [
      [200, '{"result": {"decision": "deny", "reason": "Not today."}}', 'Not today.'],
      [200, '{}', 'with nothing'],
      [200, '<html>', 'not JSON'],
      [500, '{"result": true}', 'status 500'],
      [307, '', 'redirect'],
    ];
    for (const refusal of refusals) {
      [status, answer] = refusal;
      expect(await run.judge(mail)).toEqual({ decision: 'deny', reasons: [expect.stringContaining(refusal[2])] });
    }
    expect(server.received.map(({ path }) => path)).not.toContain('/away');
    await run.close();
  });

  it('judges the form of a clean page in an ambient task, and asks nothing of its own', async () => {
    const form = (host: string) =>
      `<form method="post" action="${server.url('/post', host)}"><input name="note" value="hello"><button id="${host.split('.')[0]}">Send</button></form>`;
    const page = await session.open(server.page(form('closed.test') + form('open.test')));
    await expect(session.ask('settings.change', { cedar: 'forbid (' })).rejects.toThrow('line 1, column');
    await session.ask('settings.change', { cedar: CEDAR });
    await session.stopWorker();
    await page.click('#closed');
    await expect
      .poll(() => page.evaluate(() => document.documentElement.innerText), { timeout: 10_000 })
      .toContain('Nothing is posted there.');
    await page.click('#open');
    const posts = () => server.received.filter(({ path }) => path === '/post');
    await expect.poll(posts, { timeout: 10_000 }).toMatchObject([{ host: 'open.test', body: 'note=hello' }]);
  });
});
