import { once } from 'node:events';
import * as v from 'valibot';
import { messageOf } from '../../core/util/errors.ts';
import { runHost } from './host.ts';
import { HostOptionsSchema } from './protocol.ts';

// The program that a gateway forks. Its one reply is why it failed, or empty once it has the profile.
const starterLeft = once(process, 'disconnect');
const reply = (failure: string): Promise<unknown> =>
  new Promise((sent) => process.send?.(failure, undefined, undefined, sent));

try {
  const [options] = await once(process, 'message');
  await runHost(v.parse(HostOptionsSchema, options), { left: starterLeft, tellClaimed: () => reply('') });
} catch (error) {
  await reply(messageOf(error));
}
process.exit();
