import { readCode } from '../../../core/protocol/pairing.ts';
import type { UiHandlers, UiMethod } from '../../../core/protocol/ui.ts';
import { announce } from '../../platform/announce.ts';
import { audited } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';
import { attach, socketsOf } from '../pairing/attached.ts';
import { dial } from '../pairing/dial.ts';
import { watchForGateways } from '../pairing/watch.ts';

export const pairingHandlers: Pick<UiHandlers, Extract<UiMethod, `pairing.${string}`>> = {
  'pairing.list': async () =>
    (await database.pairings.toArray()).map(({ id, name, pairedAt }) => ({
      id,
      name,
      pairedAt,
      attached: socketsOf(id).length,
    })),
  'pairing.add': ({ code }) => pair(code),
  'pairing.forget': ({ id }) => forget(id),
};

async function pair(code: string): Promise<null> {
  const offer = readCode(code);
  if (!offer) throw new Error('That is not a pairing code. A code has four groups of five letters and digits.');
  const gateway = await dial(offer, true);
  if (!gateway) throw new Error('No gateway is waiting with that code. Check it, or start the gateway again.');
  const { name, handshake, socket } = gateway;
  const id = crypto.randomUUID();
  const pairing = { ...(await handshake.lastingKey()), id, name, pairedAt: new Date().toISOString() };
  const entry = { kind: 'pairing', subjectId: id, summary: 'A gateway was paired.', details: { name } };
  try {
    await audited([database.pairings], [entry], () => database.pairings.add(pairing));
  } catch (error) {
    socket.close();
    throw error;
  }
  await attach(id, gateway);
  await watchForGateways();
  return null;
}

async function forget(id: string): Promise<null> {
  const entry = { kind: 'pairing', subjectId: id, summary: 'A gateway was forgotten.' };
  await audited([database.pairings], [entry], () => database.pairings.delete(id));
  await watchForGateways();
  for (const socket of socketsOf(id)) socket.close();
  announce('pairing');
  return null;
}
