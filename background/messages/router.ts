import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { READING_METHODS } from '../../core/dashboard/reading.ts';
import { OperatorNeeded } from '../../core/door/proof.ts';
import { GateMessageSchema } from '../../core/gate-messages.ts';
import { PageReportSchema } from '../../core/page-messages.ts';
import {
  UI_METHODS,
  type UiCaller,
  type UiMethod,
  type UiParams,
  UiRequestSchema,
  type UiResponse,
} from '../../core/ui-messages.ts';
import { documentOf, mayRead } from '../dashboard/reading.ts';
import { checkProof } from '../door/door.ts';
import { isOpenPopup } from '../door/real-popup.ts';
import { answerGate } from '../gate/answer.ts';
import { ready } from '../ready.ts';
import { receiveReport, rejectReport } from '../tabs/reports.ts';
import { type FrameSender, identify } from './sender.ts';
import { uiHandlers } from './ui-handlers.ts';

const ForTheGate = v.object({ kind: v.pipe(v.string(), v.startsWith('gate.')) });

type Refusal = { error: string };

export function routeMessages(): void {
  const own = { id: browser.runtime.id, baseUrl: browser.runtime.getURL('') };
  browser.runtime.onMessage.addListener(async (message: unknown, from: browser.Runtime.MessageSender) => {
    await ready;
    const sender = identify(from, own);
    if (sender.role === 'stranger') return { error: 'Unknown sender.' } satisfies Refusal;
    return sender.role === 'frame' ? answerFrame(message, sender) : answerUi(message, sender.role, from);
  });
}

function answerFrame(message: unknown, sender: FrameSender): unknown {
  if (v.is(ForTheGate, message)) {
    const asked = v.safeParse(GateMessageSchema, message, { abortEarly: true });
    return asked.success
      ? answerGate(asked.output, sender)
      : { decision: 'deny', reasons: ['Sightline could not read the request.'] };
  }
  const report = v.safeParse(PageReportSchema, message, { abortEarly: true });
  if (report.success) return receiveReport(report.output, sender);
  rejectReport(sender);
  return { error: `Not a valid report: see ${v.getDotPath(report.issues[0]) ?? 'its type'}.` };
}

async function answerUi(message: unknown, role: UiCaller, from: browser.Runtime.MessageSender): Promise<UiResponse> {
  try {
    const { method, params, proof, pass } = v.parse(UiRequestSchema, message);
    if (proof) await checkProof(proof, { method, params });
    const document = documentOf(from);
    const isReader = READING_METHODS.has(method) && mayRead(document, pass);
    const isOperator = proof !== undefined || isReader || (role === 'toolbar-popup' && (await isOpenPopup(from)));
    return { result: await dispatch(method, params, isOperator ? 'toolbar-popup' : 'extension-page', document) };
  } catch (error) {
    if (error instanceof OperatorNeeded) return { error: error.message, needsProof: true };
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

function dispatch<M extends UiMethod>(method: M, params: unknown, caller: UiCaller, document: string): unknown {
  const { openTo, params: schema } = UI_METHODS[method];
  if (openTo === 'toolbar-popup' && caller !== openTo)
    throw new OperatorNeeded('Open Sightline from the toolbar to see or do this.');
  return uiHandlers[method](v.parse(schema, params) as UiParams<M>, caller, document);
}
