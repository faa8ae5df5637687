import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { type Box, heightOf, widthOf } from '../../content/visibility/box.ts';
import { areaOf } from './geometry.ts';
import type { OperatorList, Word } from './scene.ts';

const MAX_CANVAS_PIXELS = 6_000_000;
const MAX_CANVAS_SIDE = 8000;

export interface Drawing {
  image: ImageData;
  region: Box;
  /** Pixels to a point. */
  scale: number;
}

/** pdf.js has no public way to draw an edited list, or to draw for the screen without animation frames. */
interface PageInternals {
  _transport: { getRenderingIntent(intent: string): { cacheKey: string } };
  _intentStates: Map<string, unknown>;
}

function without(words: Word[], { fnArray, argsArray }: OperatorList): OperatorList {
  const edited = [...argsArray];
  for (const [order, ofOperator] of Map.groupBy(words, (word) => word.order)) {
    const glyphs = [...(argsArray[order] as [unknown[]])[0]];
    for (const { from, to, spacing } of ofOperator.map((word) => word.glyphs)) glyphs.fill(0, from, to)[from] = spacing;
    edited[order] = [glyphs];
  }
  return { fnArray, argsArray: edited };
}

export type Draw = (region: Box, scale: number, omitted: Word[]) => Promise<Drawing>;

/** Draws part of a page, leaving some words out. It turns the list's paths into `Path2D`s. */
export function drawerOf(page: PDFPageProxy, operators: OperatorList, stopped: AbortSignal): Draw {
  return async (region, wantedScale, omitted) => {
    stopped.throwIfAborted();
    const longest = Math.max(widthOf(region), heightOf(region));
    const scale = Math.min(wantedScale, Math.sqrt(MAX_CANVAS_PIXELS / areaOf(region)), MAX_CANVAS_SIDE / longest);
    const canvas = document.createElement('canvas');
    canvas.width = Math.ceil(widthOf(region) * scale);
    canvas.height = Math.ceil(heightOf(region) * scale);
    const context = canvas.getContext('2d', { willReadFrequently: true, alpha: false });
    if (!context) throw new Error('There is no canvas to draw on.');

    const { _transport, _intentStates } = page as unknown as PageInternals;
    const renderTasks = new Set<{ _useRequestAnimationFrame: boolean }>();
    _intentStates.set(_transport.getRenderingIntent('display').cacheKey, {
      displayReadyCapability: { promise: Promise.resolve(true) },
      operatorList: { ...without(omitted, operators), lastChunk: true },
      renderTasks,
    });
    const viewport = page.getViewport({ scale, offsetX: -region.left * scale, offsetY: -region.top * scale });
    const task = page.render({ canvas, viewport });
    // A hidden page gets no animation frames, and few timers. A message still lets the deadline in.
    for (const each of renderTasks) each._useRequestAnimationFrame = false;
    const { port1, port2 } = new MessageChannel();
    task.onContinue = (resume: () => void) => {
      port1.onmessage = () => (stopped.aborted ? task.cancel() : resume());
      port2.postMessage(null);
    };
    try {
      await task.promise;
      return { image: context.getImageData(0, 0, canvas.width, canvas.height), region, scale };
    } finally {
      port1.close();
      canvas.width = 0;
    }
  };
}
