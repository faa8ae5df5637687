import type { DeclarativeNetRequest } from 'webextension-polyfill';
import type { PageRequest } from '../../../core/model/page-request.ts';

type Condition = DeclarativeNetRequest.Rule['condition'];
/** A Chrome rule that has no id yet. */
export type Rule = Omit<DeclarativeNetRequest.Rule, 'id'>;

export const NAVIGATIONS = ['main_frame', 'sub_frame'] as const;
const PRIORITY = { backstop: 1, pass: 2, header: 3, denied: 4 };

export const isNavigation = (via: PageRequest['via']): boolean =>
  via === 'navigation' || via === 'frame' || via === 'form';

/** Rules cannot escape their own signs. `^` stands for one separator, which each of the three is. */
const literal = (text: string): string => text.replace(/[*|]/g, '^');

function block(condition: Condition, priority: number = PRIORITY.backstop): Rule {
  return { priority, action: { type: 'block' }, condition: { excludedResourceTypes: [...NAVIGATIONS], ...condition } };
}

function detour(prefix: string, condition: Condition, priority: number): Rule {
  return {
    priority,
    action: { type: 'redirect', redirect: { regexSubstitution: `${prefix}\\0` } },
    condition: { regexFilter: '^https?://.*', resourceTypes: [...NAVIGATIONS], ...condition },
  };
}

export interface Standing {
  isGated: boolean;
  deniedHosts: string[];
  suspiciousHosts: string[];
  detourPrefix: string;
  extensionId: string;
}

/** The rules that are kept on disk, so that they hold before the worker runs. */
export function standingRules({ isGated, deniedHosts, suspiciousHosts, detourPrefix, extensionId }: Standing): Rule[] {
  const notOwn = { excludedInitiatorDomains: [extensionId] };
  const rules: Rule[] = [];
  if (deniedHosts.length > 0) {
    rules.push(
      detour(detourPrefix, { requestDomains: deniedHosts }, PRIORITY.denied),
      block({ requestDomains: deniedHosts, ...notOwn }, PRIORITY.denied),
    );
  }
  if (!isGated) return rules;
  if (suspiciousHosts.length > 0) rules.push(block({ requestDomains: suspiciousHosts, ...notOwn }));
  return [
    ...rules,
    detour(detourPrefix, {}, PRIORITY.backstop),
    block({
      domainType: 'thirdParty',
      excludedRequestMethods: ['get', 'head', 'options'],
      // To Chrome, a WebSocket has no method, so it would count as a write.
      excludedResourceTypes: [...NAVIGATIONS, 'websocket'],
      ...notOwn,
    }),
  ];
}

export function privateValueRule(needle: string, ownSite: string, namedHosts: string[], extensionId: string): Rule {
  const own = ownSite ? [ownSite] : [];
  const excludedRequestDomains = [...own, ...namedHosts];
  return block({
    urlFilter: literal(needle),
    excludedInitiatorDomains: [...own, extensionId],
    ...(excludedRequestDomains.length > 0 && { excludedRequestDomains }),
  });
}

/** Navigations are judged on their detour. */
export function deniedInTabsRule(requestDomains: string[], tabIds: number[], extensionId: string): Rule {
  return block({ requestDomains, tabIds, excludedInitiatorDomains: [extensionId] }, PRIORITY.denied);
}

export const lockdownRule = (tabId: number): Rule => block({ tabIds: [tabId] });

export interface Pass {
  tabId: number;
  method: string;
  url: string;
  via: PageRequest['via'];
  /** What to put back, since Chrome changes it on a detour. An empty value is left as Chrome has it. */
  headers?: Record<string, string>;
}

/** A form may open a new tab, and a download may belong to none. */
export const isForAnyTab = ({ via }: Pass): boolean => via === 'form' || via === 'download';

/** `pass.url` has no fragment. Chrome matches the fragment too, so any is accepted. */
export function passRules(pass: Pass): Rule[] {
  const { tabId, method, url, via, headers = {} } = pass;
  const requestHeaders = Object.entries(headers)
    .filter(([, value]) => value !== '')
    .map(([header, value]) => ({ header, operation: 'set' as const, value }));
  const scope: Condition = {
    isUrlFilterCaseSensitive: true,
    ...(!isForAnyTab(pass) && { tabIds: [tabId] }),
    ...(via !== 'websocket' && { requestMethods: [ruleMethod(method)] }),
    ...(via === 'download'
      ? { excludedResourceTypes: ['websocket'] }
      : { [isNavigation(via) ? 'resourceTypes' : 'excludedResourceTypes']: [...NAVIGATIONS] }),
  };
  return ['|', '#'].flatMap((end): Rule[] => {
    const condition = { ...scope, urlFilter: `|${literal(url)}${end}` };
    const allow: Rule = { priority: PRIORITY.pass, action: { type: 'allow' }, condition };
    if (requestHeaders.length === 0) return [allow];
    return [allow, { priority: PRIORITY.header, action: { type: 'modifyHeaders', requestHeaders }, condition }];
  });
}

function ruleMethod(method: string): string {
  return /^(?:connect|delete|get|head|options|patch|post|put)$/i.test(method) ? method.toLowerCase() : 'other';
}
