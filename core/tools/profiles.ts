import type { FetchMode } from '../model/record.ts';
import type { Service } from '../model/service.ts';

export interface ServiceProperties {
  publicSource: boolean;
  secretData: boolean;
  publicSink: boolean;
  dangerousWrites: boolean;
  fetchMode: FetchMode;
  script: boolean;
  /** Whether a profile or the configuration says what its results can hold. */
  isDeclared: boolean;
}

export interface Profile {
  name: string;
  /** Matches the name of its package or program, or its host. */
  program: RegExp;
  properties: Partial<Omit<ServiceProperties, 'isDeclared'>>;
  /** Tools whose names do not say what they do. */
  reads?: RegExp;
  writes?: RegExp;
  /** Parameters that sound as if they said where something goes, and do not. */
  content?: RegExp;
}

const UNKNOWN = {
  publicSource: true,
  secretData: false,
  publicSink: true,
  dangerousWrites: false,
  fetchMode: 'http',
  script: false,
} as const;
const LOCAL = { publicSource: false, secretData: true, publicSink: false, fetchMode: 'file' } as const;

const server = (names: string): RegExp =>
  new RegExp(
    `^(?:@[\\w.-]+/)?(?:(?:mcp-server|server|mcp)[-/](?:${names})(?:-server|-mcp)?|(?:${names})-mcp(?:-server)?)$`,
  );

export const SERVICE_PROFILES: Profile[] = [
  {
    name: 'playwright',
    program: /^(?:@playwright\/mcp|playwright-mcp|mcp-server-playwright|mcr\.microsoft\.com\/playwright\/mcp)$/,
    properties: { fetchMode: 'browser' },
    reads:
      /^browser_(?:navigate(?:_back|_forward)?|reload|snapshot|take_screenshot|console_messages|network_requests?|tabs|wait_for|hover|resize|close|find)$/,
    content: /^(?:(?:start|end)?(?:target|ref|element)|value)$/i,
  },
  { name: 'filesystem', program: server('filesystem'), properties: LOCAL, reads: /^directory_tree$/ },
  {
    name: 'git',
    program: server('git'),
    // Other people wrote the commits of a clone, and a push publishes.
    properties: { ...LOCAL, publicSource: true, publicSink: true },
    reads: /^git_(?:status|diff(?:_staged|_unstaged)?|log|show|blame)$/,
    content: /^files$/,
  },
  {
    name: 'github',
    program: new RegExp(`${server('github').source}|^ghcr\\.io/github/github-mcp-server$|^api\\.githubcopilot\\.com$`),
    properties: { secretData: true },
    reads: /^(?:issue|pull_request)_read$/,
  },
  {
    name: 'gitlab',
    program: new RegExp(`${server('gitlab').source}|^gitlab\\.com$`),
    properties: { secretData: true },
    reads: /^(?:mr_discussions|my_issues)$/,
  },
  {
    name: 'mail',
    program: new RegExp(
      `${server('(?:g|e|fast|proton|apple-)?mail(?:-autoauth)?|imap|smtp|outlook|ms-365').source}|^mcp-email-server$`,
    ),
    properties: { secretData: true },
    writes: /^download_attachment$/,
  },
  { name: 'fetch', program: server('fetch'), properties: {} },
  { name: 'memory', program: server('memory'), properties: LOCAL, reads: /^open_nodes$/ },
  {
    name: 'shell',
    program: new RegExp(`${server('shell|commands|terminal|bash|cli').source}|^(?:@[\\w.-]+/)?desktop-commander$`),
    properties: { secretData: true, publicSink: false, script: true, fetchMode: 'file' },
  },
];

const RUNNER =
  /^(?:-.*|\w+=.*|\/c|(?:.*\/)?(?:cmd|env|npx|npm|pnpm|yarn|pnpx|bunx|uvx|pipx|node|tsx|deno|bun|python[\d.]*|uv|docker|podman|run|exec|dlx|tool)(?:\.\w+)?)$/;
const OPTION_WITH_VALUE = /^(?:-e|-v|--env|--env-file|--mount|--volume|--name|--network|--directory|--with)$/;

/** Only the program counts, so that a folder among its arguments cannot lend it a profile. */
function programOf(launch: string): string {
  if (/^https?:/.test(launch) && URL.canParse(launch)) return new URL(launch).hostname;
  const words = launch.toLowerCase().replaceAll('\\', '/').split(/\s+/);
  const word = words.find((each, at) => !RUNNER.test(each) && !OPTION_WITH_VALUE.test(words[at - 1] ?? '')) ?? '';
  const installed = /^.*node_modules\/(?:\.bin\/)?((?:@[^/]+\/)?[^/]+)/.exec(word)?.[1];
  const name = installed ?? (/^(?:[./~]|[a-z]:)/.test(word) ? (word.split('/').at(-1) ?? '') : word);
  return name.replace(/(?<=.)(?:[@:]|==)[^/]*$|\.(?:exe|cmd)$/, '').replaceAll('_', '-');
}

export function profileOf({ launch, declared, isOwnBrowser }: Service): Profile | undefined {
  const given = isOwnBrowser ? 'playwright' : declared.profile;
  const program = programOf(launch);
  return SERVICE_PROFILES.find((profile) => (given ? profile.name === given : profile.program.test(program)));
}

/** The configuration's word, then the profile's. An unknown service is a public source and a public sink. */
export function propertiesOf(service: Service): ServiceProperties {
  const { declared } = service;
  const profile = profileOf(service);
  const assumed = { ...UNKNOWN, ...profile?.properties };
  return {
    publicSource: declared.publicSource ?? assumed.publicSource,
    secretData: declared.secretData ?? assumed.secretData,
    publicSink: declared.publicSink ?? assumed.publicSink,
    dangerousWrites: declared.dangerousWrites ?? assumed.dangerousWrites,
    fetchMode: declared.fetchMode ?? assumed.fetchMode,
    script: declared.script ?? assumed.script,
    isDeclared: profile !== undefined || declared.publicSource !== undefined,
  };
}

/** Why a run with these services may not start, if it may not. */
export function obstacleToStart(services: readonly Service[], isCleanRoom: boolean): string | undefined {
  for (const service of services) {
    const { name, declared } = service;
    if (declared.profile && !profileOf(service)) {
      const known = SERVICE_PROFILES.map((profile) => profile.name).join(', ');
      return `The server "${name}" names the profile "${declared.profile}". The profiles are: ${known}.`;
    }
    const { isDeclared, publicSource } = propertiesOf(service);
    if (!isCleanRoom || !publicSource) continue;
    const fault = isDeclared ? 'is a public source' : 'is undeclared, so it counts as a public source';
    return `This workspace is an admin clean room, and the server "${name}" ${fault}.`;
  }
  return undefined;
}
