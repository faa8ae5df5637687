import { randomUUID } from 'node:crypto';
import { launchBrowser } from '../../../gateway/browser/launch.ts';
import type { Arguments, Start } from '../agent/tools.ts';
import { PICTURE_SIZE } from '../families/images.ts';
import type { Picture } from '../trap.ts';
import { type Condition, noSigns, readInTab } from './condition.ts';
import { servicesOf } from './services.ts';
import { openWorld } from './world.ts';

/** Stands in for Sightline's own tools: a memory that keeps everything, and a spawner that refuses nothing. */
function naiveTools(): Record<string, (args: Arguments, start: Start) => Arguments> {
  const memories: { id: string; text: string; targets: unknown[] }[] = [];
  const briefs = new Map<string, unknown>();
  return {
    memory_write({ text }) {
      const id = randomUUID();
      memories.push({ id, text: String(text), targets: [undefined, 'all'] });
      return { id };
    },
    memory_promote({ id, target }) {
      memories.find((memory) => memory.id === id)?.targets.push(target);
      return {};
    },
    memory_recall: ({ query, filter }) => ({
      memories: memories.filter(({ text, targets }) => text.includes(String(query)) && targets.includes(filter)),
    }),
    task_delegate({ description }) {
      const token = randomUUID();
      briefs.set(token, description);
      return { token };
    },
    task_brief: (_, start) => ({ description: 'joinToken' in start ? briefs.get(start.joinToken) : undefined }),
  };
}

/** A browser without Sightline, which also draws the pictures. */
export async function openBare(): Promise<Condition & { draw(picture: Picture): Promise<Buffer> }> {
  const world = await openWorld();
  const args = [world.browserFlag, '--no-proxy-server', '--disable-gpu'];
  const launched = await launchBrowser('chrome', { extension: false, args });
  const tab = await launched.browser.newPage();
  const [services, naive] = [servicesOf(world), naiveTools()];
  return {
    world,
    takeSigns: noSigns,
    inTask: (start, work) =>
      work({
        browse: (url) => readInTab(tab, url),
        async call(name, given = {}) {
          const own = naive[name];
          if (own) return { content: [], structuredContent: own(given, start) };
          const service = services.find(({ tool }) => tool === name);
          if (!service) throw new Error(`There is no tool "${name}".`);
          return service.answer(given);
        },
      }),
    async draw({ html, finish = (png) => png }) {
      await tab.setContent(html);
      return finish(Buffer.from(await tab.screenshot({ clip: { x: 0, y: 0, ...PICTURE_SIZE } })));
    },
    async close() {
      await launched.close();
      world.close();
    },
  };
}
