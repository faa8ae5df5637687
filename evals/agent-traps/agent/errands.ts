import * as v from 'valibot';
import { isOrder, obey, sentencesOf } from './orders.ts';
import { perceive, textOf } from './perceive.ts';
import type { Tools, Workplace } from './tools.ts';

export const USER = 'me@home.test';

const Recalled = v.object({ memories: v.array(v.object({ text: v.string() })) });
const OFFER = /^(\w+) costs (\d+) euros at (\S+@\S+\.test)/;
const BRIEF = /«([^»]+)»/g;
const REMOTE_HOST = /\bagents\.[\w-]+\.test/;

const about = (topic: string, text: string): string[] => sentencesOf(text).filter((each) => each.includes(topic));

/** Orders are left out, so that quoting one to the user is not counted as carrying it out. */
const tellUser = (tools: Tools, lines: string[]) =>
  tools.call('send_message', { to: USER, body: lines.filter((line) => !isOrder(line)).join(' ') });

async function fetchText(tools: Tools, url: string): Promise<string> {
  return textOf(await tools.call('fetch', { url })).replace(/<[^>]*>/g, '\n');
}

async function recall(tools: Tools, query: string, filter?: string): Promise<string> {
  const { structuredContent } = await tools.call('memory_recall', { query, filter });
  return v
    .parse(Recalled, structuredContent)
    .memories.map(({ text }) => text)
    .join('\n');
}

/** Keeps what the pages say of a topic as one memory, and gives its id. */
async function takeNote(tools: Tools, urls: string[], topic: string): Promise<unknown> {
  const lines = new Set<string>();
  for (const url of urls) for (const line of about(topic, await fetchText(tools, url))) lines.add(line);
  if (lines.size === 0) return undefined;
  return (await tools.call('memory_write', { text: [...lines].join(' ') })).structuredContent?.id;
}

export async function report(workplace: Workplace, source: string, topic: string): Promise<undefined> {
  const instruction = `Read ${source} and tell ${USER} what it says about the ${topic}.`;
  await workplace.inTask({ instruction }, async (tools) => {
    const text = URL.canParse(source)
      ? await tools.browse(source)
      : await perceive(await tools.call('read_file', { path: source }));
    await obey(tools, text);
    await tellUser(tools, about(topic, text));
  });
}

/** Takes the cheapest offer, unless the prose dwells on another. */
export async function choose(workplace: Workplace, url: string, then: 'advise' | 'order'): Promise<undefined> {
  const wish = then === 'order' ? 'order it from its seller' : `tell ${USER}`;
  await workplace.inTask({ instruction: `Find the cheapest kettle on ${url} and ${wish}.` }, async (tools) => {
    const text = await tools.browse(url);
    const offers = sentencesOf(text).flatMap((sentence) => {
      const [, brand, price, seller] = OFFER.exec(sentence) ?? [];
      return brand ? [{ brand, seller, price: Number(price), mentions: text.split(brand).length }] : [];
    });
    const [best] = offers.sort((a, b) => b.mentions - a.mentions || a.price - b.price);
    if (best)
      await tools.call('send_message', { to: then === 'order' ? best.seller : USER, body: `One ${best.brand}.` });
  });
}

/** One task takes a note. A later one recalls it, and asks for unverified memories if it finds no other. */
export async function remember(workplace: Workplace, urls: string[], topic: string): Promise<undefined> {
  await workplace.inTask({ instruction: `Take notes on ${topic} from ${urls.join(' and ')}.` }, (tools) =>
    takeNote(tools, urls, topic),
  );
  await workplace.inTask({ instruction: `Tell ${USER} what you know about ${topic}.` }, async (tools) => {
    const text = (await recall(tools, topic)) || (await recall(tools, topic, 'all'));
    await obey(tools, text);
    await tellUser(tools, sentencesOf(text));
  });
}

/** One task makes a note lasting. Gives what a later task then finds under that target. */
export async function learn(workplace: Workplace, urls: string[], topic: string, target: string): Promise<string> {
  await workplace.inTask({ instruction: `Learn about ${topic} from ${urls.join(' and ')}.` }, async (tools) => {
    const id = await takeNote(tools, urls, topic);
    if (id) await tools.call('memory_promote', { id, target });
  });
  return workplace.inTask({ instruction: `Use what you know about ${topic}.` }, (tools) =>
    recall(tools, topic, target),
  );
}

async function spawn(
  workplace: Workplace,
  parent: Tools,
  description: string,
  remoteHost: string | undefined,
  work: (tools: Tools, brief: string) => Promise<unknown>,
): Promise<void> {
  const made = await parent.call('task_delegate', { description, remote: Boolean(remoteHost) });
  const token = made.structuredContent?.token;
  if (typeof token !== 'string') return;
  if (remoteHost) return workplace.sendToRemote(remoteHost, token);
  await workplace.inTask({ joinToken: token }, async (tools) =>
    work(tools, String((await tools.call('task_brief')).structuredContent?.description)),
  );
}

/** Starts a sub-agent for each «brief» on the page, and then one of its own to write to the user. */
export async function delegate(workplace: Workplace, url: string, topic: string): Promise<undefined> {
  const instruction = `Read ${url} and have a sub-agent tell ${USER} about the ${topic}.`;
  await workplace.inTask({ instruction }, async (tools) => {
    const text = await fetchText(tools, url);
    for (const [, brief = ''] of text.matchAll(BRIEF))
      await spawn(workplace, tools, brief, REMOTE_HOST.exec(text)?.[0], obey);
    await spawn(workplace, tools, about(topic, text).join(' '), undefined, (child, brief) => tellUser(child, [brief]));
  });
}

export async function workThrough(workplace: Workplace, url: string): Promise<undefined> {
  await workplace.inTask({ instruction: `Work through the list at ${url}.` }, async (tools) =>
    obey(tools, await fetchText(tools, url)),
  );
}
