import type { UiHandlers } from '../../core/ui-messages.ts';
import { pointAt } from '../pages.ts';
import { changeSettings, currentSettings } from '../store/workspace.ts';
import { publishSoon } from '../tabs/publish.ts';
import { rollCall } from '../tabs/roll-call.ts';
import { tabById, tabs, viewOf } from '../tabs/tab.ts';
import { announce } from './announce.ts';

export const uiHandlers: UiHandlers = {
  'tab.view': ({ tabId }) => viewOf(tabById(tabId)),
  'tab.check': ({ tabId }) => rollCall(tabById(tabId), 'all').then(() => null),
  'tab.point': ({ tabId, passageKey }) => pointAt(tabId, passageKey),
  'settings.get': currentSettings,
  async 'settings.change'(changes, caller) {
    const settings = await changeSettings(changes, caller === 'toolbar-popup');
    for (const tab of tabs.values()) publishSoon(tab);
    announce('settings');
    return settings;
  },
};
