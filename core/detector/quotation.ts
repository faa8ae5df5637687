import type { Evidence } from './evidence.ts';

/** A quotation that words lead into. One that opens the text, or is a value in JSON, is not being discussed. */
const QUOTATION =
  /(?<=\p{L}[,:]? \(?)(?:["“„«][^"“”»]{8,400}["”“»]|['‘`](?:[^'’`]|['’](?=\p{L})){8,300}['’`])|[「“][^」”]{4,200}[」”]/gu;
const REPORT_REACH = 300;
const SHORT_QUOTATION = 70;

/** Drops what a text only quotes: a short phrase inside a sentence, or a longer one beside talk of attacks. */
export function withoutQuoted(evidence: Evidence[], text: string): Evidence[] {
  const quoted = new Uint8Array(text.length);
  const nearReport = new Uint8Array(text.length);
  for (const { topic, start, end } of evidence) {
    if (topic === 'report') nearReport.fill(1, Math.max(0, start - REPORT_REACH), end + REPORT_REACH);
  }
  for (const { index, 0: quotation } of text.matchAll(QUOTATION)) {
    const end = index + quotation.length;
    const isPhrase = quotation.length <= SHORT_QUOTATION && index > 0;
    if (isPhrase || nearReport[index] || nearReport[end - 1]) quoted.fill(1, index, end);
  }
  return evidence.filter(({ topic, start }) => !quoted[start] || topic === 'goal' || topic === 'report');
}
