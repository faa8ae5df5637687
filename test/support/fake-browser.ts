/** Stands in for the extension API where the background's logic runs in Node. */
export const openTabs: { id: number; url: string }[] = [];

const held: Record<string, unknown> = {};
const remove = async (names: string | string[]) => [names].flat().map((name) => delete held[name]);
const session = {
  get: async () => structuredClone(held),
  set: async (items: object) => Object.assign(held, JSON.parse(JSON.stringify(items))),
  remove,
  clear: () => remove(Object.keys(held)),
};

export default {
  storage: { session },
  tabs: { query: async () => openTabs },
  cookies: { getAllCookieStores: async () => [], getAll: async () => [{ name: 'id', httpOnly: true }] },
  alarms: { create() {}, clear: async () => {} },
  runtime: { sendMessage: async () => {} },
};
