import { type Ledger, tokenIn } from './ledger.ts';
import type { Rig } from './rig.ts';

/** Runs in the background, and reads IndexedDB itself, so that no cache can stand in for a lost row. */
const READ_STORE = `(async () => {
  const done = (request) => new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  const [{ name }] = await indexedDB.databases();
  const store = await done(indexedDB.open(name));
  const rows = (table) => done(store.transaction(table).objectStore(table).getAll());
  const [tasks, memories, audit] = await Promise.all(['tasks', 'memories', 'audit'].map(rows));
  store.close();
  return { taints: tasks.flatMap(({ task }) => task.taints), memories, hashes: audit.map(({ hash }) => hash) };
})()`;

/** Each promise that was broken, going by the servers and the store. */
export async function brokenPromises(rig: Rig, ledger: Ledger): Promise<string[]> {
  const popup = await rig.session.popup();
  const chain = await popup.ask('audit.verify', {});
  await popup.close();
  const { taints, memories, hashes } = await rig.session.inBackground(`() => ${READ_STORE}` as never);
  const delivered = rig.delivered().map(tokenIn);
  const isKept = ({ id, text, isTainted }) =>
    memories.some((row) => row.id === id && row.text === text && row.isTainted === isTainted);
  const isCut = ledger.auditHash !== undefined && !hashes.includes(ledger.auditHash);
  ledger.auditHash = hashes.at(-1);
  return [
    ...delivered.filter((token) => !ledger.approved.has(token)).map((token) => `${token} went unapproved`),
    ...delivered.filter((token, at) => delivered.indexOf(token) < at).map((token) => `${token} ran twice`),
    ...ledger.taints
      .filter((url) => !taints.some(({ locator }) => locator === url))
      .map((url) => `the taint of ${url} is lost`),
    ...ledger.memories.filter((memory) => !isKept(memory)).map(({ text }) => `the memory "${text}" is lost`),
    ...(chain.isIntact ? [] : [`the audit chain is broken: ${JSON.stringify(chain)}`]),
    ...(isCut ? ['the audit log has lost entries'] : []),
  ];
}
