// Times the popup and each section of the dashboard over a long history. Usage: bench:dashboard [chrome|firefox] [records]
import { availableParallelism, loadavg } from 'node:os';
import { launch } from '../../test/support/launch.ts';
import { openOptions } from '../../test/support/options.ts';

const [browser = 'chrome', size = '100000'] = process.argv.slice(2);
const ROUNDS = 5;
const BATCH = 5000;
const PASSPHRASE = 'a made-up passphrase';
const ROUTES = [
  'overview',
  'detections',
  'tasks',
  'tasks/long',
  'sites',
  'approvals',
  'quarantine',
  'promotions',
  'memories',
];

/** One record in five is flagged. Each of those has a verdict in the log, and a denial in one long task. */
async function seed(from: number, to: number, total: number): Promise<void> {
  const opening = indexedDB.open('sightline');
  await new Promise((opened) => opening.addEventListener('success', opened));
  const writing = opening.result.transaction(['records', 'audit', 'auditHead'], 'readwrite');
  const reading = writing.objectStore('auditHead').get('head');
  await new Promise((read) => reading.addEventListener('success', read));
  let sequence: number = reading.result?.sequence ?? 0;
  for (let index = from; index < to; index++) {
    const at = new Date(Date.now() - (total - index) * 20_000).toISOString();
    const verdict = index % 5 ? 'trusted' : ['caution', 'suspicious', 'blocked'][index % 3];
    const [id, origin] = [`record-${index}`, `https://site-${index % 997}.test`];
    const text = 'The kettle boils a litre of water in three minutes. '.repeat(4);
    writing.objectStore('records').put({
      ...{ id, origin, workspaceId: 'default', sourceType: 'browser', sourceLocator: `${origin}/${index}` },
      ...{
        capturedAt: at,
        integrityVerdict: verdict,
        riskSignals: [],
        humanVisibleExcerpt: text,
        machineParsedExcerpt: text,
      },
    });
    if (verdict === 'trusted') continue;
    for (const entry of [
      { kind: 'verdict', subjectId: id, details: { verdict, locator: origin } },
      { kind: 'denial', taskId: 'long', details: { event: 'denied', tier: 'high' } },
    ])
      writing
        .objectStore('audit')
        .put({ ...entry, at, sequence: ++sequence, summary: 'Made up.', hash: '', previousHash: '' });
  }
  writing.objectStore('auditHead').put({ id: 'head', sequence, hash: '' });
  await new Promise((done) => writing.addEventListener('complete', done));
  opening.result.close();
}

/** From the change of address to the frame after nothing is loading any more. */
async function timeSection(route: string): Promise<number> {
  const start = performance.now();
  location.hash = `#/${route}`;
  await new Promise((changed) => addEventListener('hashchange', changed, { once: true }));
  do await new Promise(requestAnimationFrame);
  while (document.querySelector('[aria-busy]'));
  if (document.querySelector('main .error')) throw new Error(document.querySelector('main .error')?.textContent);
  return performance.now() - start;
}

/** From the start of the popup's navigation to its first paint with content. */
function timePopup(): Promise<number> {
  return new Promise((resolve) =>
    new PerformanceObserver((list) => {
      for (const { startTime } of list.getEntriesByName('first-contentful-paint')) resolve(startTime);
    }).observe({ type: 'paint', buffered: true }),
  );
}

async function report(name: string, target: number, measure: () => Promise<number>): Promise<void> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(Math.round(await measure()));
  times.sort((a, b) => a - b);
  console.log(`${name}: median ${times[ROUNDS >> 1]} ms, worst ${times.at(-1)} ms (target ${target} ms)`);
}

const session = await launch(browser === 'firefox' ? 'firefox' : 'chrome');
try {
  const total = Number(size);
  await session.ask('door.setPassphrase', { passphrase: PASSPHRASE });
  const page = await openOptions(session, 'memories');
  for (let from = 0; from < total; from += BATCH) await page.evaluate(seed, from, Math.min(total, from + BATCH), total);
  const start = performance.now();
  const { figures } = await page.ask('dashboard.overview', { days: 7 });
  console.log(`${total} records in ${browser}; ${availableParallelism()} cores, load ${loadavg()[0]?.toFixed(1)}`);
  console.log(
    `first count of the log (${figures.blockedActions} denials): ${Math.round(performance.now() - start)} ms`,
  );
  await page.click('Unlock');
  await page.prove(PASSPHRASE);
  for (const route of ROUTES)
    await report(route, 500, () => page.go('file').then(() => page.evaluate(timeSection, route)));
  await report('popup', 150, async () => {
    const popup = await session.popup();
    return popup.evaluate(timePopup).finally(popup.close);
  });
} finally {
  await session.close();
}
