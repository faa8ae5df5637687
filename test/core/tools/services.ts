import type { Declaration, Service } from '../../../core/model/service.ts';

export const service = (name: string, launch: string, declared: Declaration = {}): Service => ({
  name,
  launch,
  declared,
});

export const UNKNOWN = service('tools', 'node tools.js');
export const MAIL = service('mail', 'npx -y @gongrzhe/server-gmail-autoauth-mcp');
export const FILES = service('files', 'npx -y @modelcontextprotocol/server-filesystem /home/ann/work');
export const GITHUB = service('github', 'npx -y @modelcontextprotocol/server-github');
export const FETCH = service('fetch', 'uvx mcp-server-fetch');
export const SHELL = service('shell', 'uvx mcp-shell-server');
export const BROWSER: Service = { ...service('playwright', '@playwright/mcp'), isOwnBrowser: true };
