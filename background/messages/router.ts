import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { PageReportSchema, type ReportReceipt } from '../../core/page-messages.ts';
import {
  UI_METHODS,
  type UiCaller,
  type UiMethod,
  type UiParams,
  UiRequestSchema,
  type UiResponse,
} from '../../core/ui-messages.ts';
import { ready } from '../ready.ts';
import { receiveReport, rejectReport } from '../tabs/reports.ts';
import { type FrameSender, identify } from './sender.ts';
import { uiHandlers } from './ui-handlers.ts';

type Refusal = { error: string };

export function routeMessages(): void {
  const own = { id: browser.runtime.id, baseUrl: browser.runtime.getURL('') };
  browser.runtime.onMessage.addListener(async (message: unknown, from: browser.Runtime.MessageSender) => {
    await ready;
    const sender = identify(from, own);
    if (sender.role === 'stranger') return { error: 'Unknown sender.' } satisfies Refusal;
    return sender.role === 'frame' ? answerFrame(message, sender) : answerUi(message, sender.role);
  });
}

function answerFrame(message: unknown, sender: FrameSender): ReportReceipt | Refusal {
  const report = v.safeParse(PageReportSchema, message, { abortEarly: true });
  if (report.success) return receiveReport(report.output, sender);
  rejectReport(sender);
  return { error: `Not a valid report: see ${v.getDotPath(report.issues[0]) ?? 'its type'}.` };
}

async function answerUi(message: unknown, caller: UiCaller): Promise<UiResponse> {
  try {
    const { method, params } = v.parse(UiRequestSchema, message);
    return { result: await dispatch(method, params, caller) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

function dispatch<M extends UiMethod>(method: M, params: unknown, caller: UiCaller): unknown {
  const { openTo, params: schema } = UI_METHODS[method];
  if (openTo === 'toolbar-popup' && caller !== openTo) throw new Error('Open Sightline from the toolbar to see this.');
  return uiHandlers[method](v.parse(schema, params) as UiParams<M>, caller);
}
