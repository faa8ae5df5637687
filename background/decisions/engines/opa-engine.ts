import type { Engine } from '../../../core/policy/team/consult.ts';
import { opaAddress, readOpaAnswer } from '../../../core/policy/team/opa.ts';

const MAX_ANSWER_LENGTH = 1_000_000;

export const opaEngine = (address: string): Engine => ({
  name: 'The OPA server',
  async objections(input, signal) {
    const response = await fetch(opaAddress(address), {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ input }),
      credentials: 'omit',
      redirect: 'manual',
      signal,
    }).catch(() => {
      throw new Error('it could not be reached.');
    });
    // A browser hides the status of a redirect.
    if (response.type === 'opaqueredirect') throw new Error('it answered with a redirect.');
    if (response.status !== 200) throw new Error(`it answered with status ${response.status}.`);
    return readOpaAnswer(await jsonOf(response));
  },
});

async function jsonOf({ body }: Response): Promise<unknown> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    text += chunk.value;
    if (text.length > MAX_ANSWER_LENGTH) throw new Error('its answer is too long.');
  }
  try {
    return JSON.parse(text);
  } catch {
    throw new Error('its answer is not JSON.');
  }
}
