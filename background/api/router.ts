import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { OperatorNeeded } from '../../core/auth/proof.ts';
import { GateMessageSchema } from '../../core/protocol/gate.ts';
import { PageReportSchema } from '../../core/protocol/page.ts';
import { READING_METHODS } from '../../core/protocol/reading-methods.ts';
import {
  UI_METHODS,
  type UiCaller,
  type UiMethod,
  type UiParams,
  UiRequestSchema,
  type UiResponse,
} from '../../core/protocol/ui.ts';
import { messageOf } from '../../core/util/errors.ts';
import { checkProof } from '../admin/auth/proof.ts';
import { isOpenPopup } from '../admin/auth/real-popup.ts';
import { documentOf, mayRead } from '../admin/dashboard/reading.ts';
import { receiveReport, rejectReport } from '../ingest/pages/reports.ts';
import { type FrameSender, identify } from '../platform/sender.ts';
import { ready } from '../platform/state.ts';
import { answerGate } from './frames/gate.ts';
import { uiHandlers } from './screens/handlers.ts';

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
    return { error: messageOf(error) };
  }
}

function dispatch<M extends UiMethod>(method: M, params: unknown, caller: UiCaller, document: string): unknown {
  const { openTo, params: schema } = UI_METHODS[method];
  if (openTo === 'toolbar-popup' && caller !== openTo)
    throw new OperatorNeeded('Open Sightline from the toolbar to see or do this.');
  return uiHandlers[method](v.parse(schema, params) as UiParams<M>, caller, document);
}
