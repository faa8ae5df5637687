import * as v from 'valibot';

/** Tells open pages to ask again. It carries no data, so it needs no trust. */
export const UiChangeSchema = v.object({ kind: v.literal('ui.changed'), topic: v.string() });
export type UiTopic =
  | 'task'
  | 'approvals'
  | 'delegation'
  | 'dashboard'
  | 'data'
  | 'door'
  | 'settings'
  | 'held'
  | 'pairing'
  | 'memory'
  | `tab:${number}`;
