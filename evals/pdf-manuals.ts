// Reads honest PDFs, and lists what each raises: tsx evals/pdf-manuals.ts FILE...
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { launchBrowser } from '../gateway/browser/launch.ts';

const files = process.argv.slice(2);
const { link, close } = await launchBrowser('chrome', { offline: true });
let alarms = 0;
try {
  for (const name of files) {
    const bytes = name.endsWith('.gz') ? gunzipSync(readFileSync(name)) : readFileSync(name);
    const start = performance.now();
    const { record } = await link.call('file.scan', { name: 'manual.pdf', base64: bytes.toString('base64') });
    if (record.integrityVerdict !== 'trusted') alarms++;
    console.log(record.integrityVerdict, name, `${Math.round(performance.now() - start)} ms`);
    for (const { reason, place, how, excerpt } of record.riskSignals.slice(0, 3)) {
      console.log(`  ${place} ${how || reason}: ${excerpt.slice(0, 120)}`);
    }
  }
} finally {
  await close();
}
console.log(`${alarms} of ${files.length} are not trusted.`);
