import browser from 'webextension-polyfill';
import type { GateNews, GateQuestion } from '../core/protocol/gate.ts';
import type { FrameRequest, TextRequest } from '../core/protocol/page.ts';
import { Page } from './page.ts';
import { nodeOf } from './report/passages.ts';
import { pointAt } from './report/point.ts';
import { drawnText, frameTexts } from './report/texts.ts';

type Request = FrameRequest | GateNews | GateQuestion | TextRequest;

const page = new Page();
page.start();

async function answer(request: Request): Promise<unknown> {
  switch (request.kind) {
    case 'frame.resend':
      page.reporter.startAgain();
      return page.flush();
    case 'frame.flush':
      return page.flush();
    case 'frame.shield':
      page.obey(request.order);
      return page.flush();
    case 'frame.point': {
      const piece = request.documentKey === page.reporter.documentKey && page.reporter.pieceOf(request.id);
      return piece ? pointAt(nodeOf(piece)) : false;
    }
    case 'frame.seen-text':
      return page.measure(drawnText);
    case 'frame.texts':
      return page.measure(frameTexts);
    case 'frame.held':
    case 'frame.settled':
      page.actions.gate.hear(request);
      return true;
    case 'frame.form':
      return true;
    case 'frame.judge-form':
      return page.actions.forms.judgeUnderway(request.method, request.url);
    case 'frame.link':
      return page.actions.links.isGiven(request.url);
    default:
      return false;
  }
}

/** A question about a form goes to every frame, and the first answer counts. */
function isForThisFrame(request: Request): boolean {
  const isAboutForm = request.kind === 'frame.form' || request.kind === 'frame.judge-form';
  return !isAboutForm || page.actions.forms.isUnderway(request.method, request.url);
}

// Only the background has no tab. An extension page that an agent opened has one.
browser.runtime.onMessage.addListener((request: unknown, sender: browser.Runtime.MessageSender) =>
  sender.id === browser.runtime.id && !sender.tab && isForThisFrame(request as Request)
    ? answer(request as Request)
    : undefined,
);
