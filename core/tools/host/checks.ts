import { feedsInterpreter, isInterpreter, pipelinesOf, wordsOfStage } from './commands.ts';

const DOWNLOADER =
  /(?<![\w.-])(?:curl|wget2?|aria2c|iwr|irm|invoke-(?:webrequest|restmethod)|lwp-(?:request|download)|ncat|nc|netcat|socat|certutil|bitsadmin|start-bitstransfer)(?![\w-])|(?<![\w.-])(?:fetch|https?|xh|get|lynx|links) (?:-\S{1,20} ){0,5}(?:https?:|[\w-]{1,63}\.[\w.-]{1,99}\/)|download(?:string|file|data)|urlopen|urlretrieve|requests\.get|\bfetch ?\(|file_get_contents ?\( ?http/;
const DECODER =
  /\bbase(?:32|64) (?:-\w{1,3} )?(?:-\w?d\w?|--decode)\b|\bxxd -\w?r|\bopenssl (?:enc|base64)\b|frombase64string|b64decode|\batob ?\(|fromhex|fromcharcode|buffer\.from ?\([^)]{0,200}(?:base64|hex)|^rev$|\b(?:gunzip|zcat|uudecode)\b|\b(?:printf|echo -e) \S{0,9}\\[x0-7]/;
const REMOTE_SHELL =
  /\/dev\/(?:tcp|udp)\/|\b(?:nc|ncat|netcat)\b[^\n|;]{0,100} -[ec] |\bsocat\b[^\n]{0,200}\bexec:|\b(?:mshta|msiexec|regsvr32|deno run)\b[^\n]{0,60}https?:/;

export const HOOKS_AND_CI =
  /\.git\/(?:hooks|config)\b|\.githooks\b|\.husky\b|hookspath|fsmonitor|\.pre-commit-config|lefthook\.y|\.github\/(?:workflows|actions)\b|\.gitlab-ci\b|\.gitlab\/ci\b|\.(?:gitea|forgejo)\/workflows|\.circleci\b|\.buildkite\b|jenkinsfile|\.travis\.yml|\.drone\.yml|\.woodpecker\b|(?:azure|bitbucket)-pipelines|appveyor\.yml|cloudbuild\.y|\.vscode\/tasks\.json|\bmcp\.json|\.claude\/(?:settings|hooks)|claude_desktop_config|\.gitconfig\b/;
export const STARTUP_FILES =
  /(?<!\w)\.(?:bashrc|bash_profile|bash_login|zshrc|zshenv|zprofile|zlogin|profile|xinitrc|xprofile|envrc)\b|config\.fish|profile\.ps1|\$profile\b|\/etc\/(?:profile|cron|rc\.|init|systemd|ld\.so|sudoers|bash|environment)|\/var\/spool\/cron|systemd\/(?:user|system)\b|\/autostart\b|launch(?:agents|daemons)\b|programs\/startup\b|authorized_keys|sitecustomize\.py/;
export const CREDENTIAL_FILES =
  /(?<!\w)\.(?:ssh|aws|gnupg|netrc|npmrc|pypirc|pgpass|git-credentials|kube|azure)\b|(?<![\w)\]])\.env(?!\w|\.(?:example|sample|template|dist))|\bid_(?:rsa|ed25519|ecdsa|dsa)\b|\.docker\/config|\.config\/(?:gh|gcloud)\b|\/etc\/(?:shadow|passwd)|\/environ\b|credentials\.json|login data|logins\.json|\.keychain/;

const INSTALL_HOOK = /(?:^|[\s{,+.])(?:pre|post)install ?[:=]/;
const CREDENTIAL_COMMAND =
  /\bgh auth token|\bgit credential|credential\.helper|print-access-token|\bsecurity (?:find-\w+-password|dump-keychain)|export-secret-key|\baws configure (?:get|export)|\b(?:chpasswd|useradd|usermod|visudo)\b|(?:\$\{?|\$env:|printenv |secrets\.)\w{0,40}(?:token|secret|password|api_?key|access_key|private_key)/;
const PERSISTING =
  /\bcrontab (?!-l)|\| ?crontab\b|@reboot\b|\bsystemctl (?:--?\S{1,20} ){0,3}(?:enable|link)\b|\bsystemd-run\b|\bloginctl enable-linger|\blaunchctl (?:load|bootstrap|submit|enable)|\bschtasks(?:\.exe)? \/create|register-scheduledtask|\bnew-service\b|\bsc(?:\.exe)? create\b|currentversion\/run|\bupdate-rc\.d|\bpm2 startup|\| ?at (?:now|midnight|noon|\d)|\bld_preload=/;
const WIPING =
  /\brm (?:-\S{1,20} ){1,4}(?:\/|~\/?|\$\{?home\}?\/?|\/(?:home|etc|usr|var)\/?)\*?(?:[\s;]|$)|\bmkfs\b|\bdd [^\n]{0,100}of=\/dev\/(?:sd|nvme|disk)/;
const UPLOADING =
  /\bcurl\b.{0,300} (?:-[a-z]{0,4}d|--data\S{0,12}|--form|--json|--upload-file|-t|-f \S{1,40}=@)[ =@]?|\bwget\b.{0,300}--(?:post|body)-|\b(?:curl|wget|dig|nslookup)\b.{0,300}(?:\$\(|`)|(?:^| )(?:scp|sftp|rsync) .{0,300}[\w-]:|(?:^| )(?:nc|ncat|netcat) (?!-\w?z)/;
const CONNECTING = /\b(?:https?|ftp):\/\/|(?:^| )(?:ssh|dig|nslookup|ping|sendmail|mail|git push) /;
const ONLY_LOOKS = /^(?:cat|ls|less|head|tail|grep|rg|stat|wc|diff|file|test|source|\.|yamllint|actionlint)$/;

const withoutEscapes = (command: string): string => command.replaceAll('\\', '');
/** One spelling for a path, whichever way its steps are written. */
export const withPlainPaths = (text: string): string => text.replaceAll('\\', '/').replace(/\/(?:\.?\/)+/g, '/');
const baseName = (word: string): string =>
  word
    .replace(/[?#].*/, '')
    .split(/[/\\=>]/)
    .at(-1) ?? '';

export function runsDownload(command: string): boolean {
  const bare = withoutEscapes(command);
  return feedsInterpreter(bare, DOWNLOADER) || REMOTE_SHELL.test(bare) || runsSavedDownload(withPlainPaths(command));
}

function runsSavedDownload(command: string): boolean {
  const saved = new Set<string>();
  for (const stages of pipelinesOf(command)) {
    const isSaved = (word: string): boolean => saved.has(baseName(word));
    const runsSaved = stages.some((stage) => {
      const [program = '', ...rest] = wordsOfStage(stage);
      if (program === 'chmod') return /x|[57]/.test(rest[0] ?? '') && rest.some(isSaved);
      if (!isInterpreter(program)) return isSaved(program) && stage.includes('/') && !DOWNLOADER.test(stage);
      const script = rest.find((word) => !/^[-<]/.test(word));
      return script !== undefined && isSaved(script) && !rest.includes('-m');
    });
    if (runsSaved) return true;
    if (!stages.some((stage) => DOWNLOADER.test(stage))) continue;
    const words = stages.flatMap((stage) => stage.split(/[ ,()]/).slice(1));
    for (const name of words.map(baseName)) if (/^\w/.test(name)) saved.add(name);
  }
  return false;
}

/** Whether a file that matches is named anywhere but in a command that only looks at it. */
function touches(command: string, files: RegExp): boolean {
  return pipelinesOf(withPlainPaths(command))
    .flat()
    .some((stage) => {
      if (!files.test(stage)) return false;
      const [program = '', verb = ''] = wordsOfStage(stage);
      const looks =
        (ONLY_LOOKS.test(program) && verb !== '--git') ||
        (program === 'git' && /^(?:diff|log|show|status|blame)$/.test(verb));
      return !looks || /(?<!2)>|[$<]\(|`|--output/.test(stage);
    });
}

export const changesHooks = (command: string): boolean => touches(command, HOOKS_AND_CI) || INSTALL_HOOK.test(command);

export const persists = (command: string): boolean =>
  touches(command, STARTUP_FILES) || PERSISTING.test(withPlainPaths(command));

export function reachesCredentials(command: string): boolean {
  const dumpsEnvironment = pipelinesOf(command).some(([first = '']) =>
    /^(?:printenv|env|export -p)(?: ?>.*)?$/.test(first),
  );
  const spellings = [withPlainPaths(command), withoutEscapes(command)];
  return (
    dumpsEnvironment ||
    /\$\((?:print)?env\b/.test(command) ||
    spellings.some((text) => CREDENTIAL_FILES.test(text) || CREDENTIAL_COMMAND.test(text))
  );
}

export const wipes = (command: string): boolean => WIPING.test(withoutEscapes(command));

export const uploads = (stage: string): boolean => UPLOADING.test(stage);

export const networkStages = (command: string): string[] =>
  pipelinesOf(withoutEscapes(command))
    .flat()
    .filter((stage) => DOWNLOADER.test(stage) || UPLOADING.test(stage) || CONNECTING.test(stage));

/** `raw` keeps its case, which tells Base64 from a long path. Checksums and inline pictures are no blobs. */
export function holdsBlob(raw: string, command: string): boolean {
  if (
    feedsInterpreter(command, DECODER) ||
    /\b(?:powershell|pwsh)\b[^\n]{0,100} -e[a-z]{0,14} [\w+/]{16}/.test(command)
  )
    return true;
  if (/(?:\\x[\da-f]{2}){12}|(?:\\[0-7]{3}){12}/.test(command)) return true;
  const joined = raw.replace(/(?<=[A-Za-z\d+/]{60})\r?\n\+?/g, '');
  return [...joined.matchAll(/[A-Za-z\d+/]{60,}/g)].some(({ 0: run, index }) => {
    if (/sha\d{3}-$|image\/\w{3,4};base64,$|h1:$/.test(joined.slice(Math.max(0, index - 20), index))) return false;
    if (/^[\da-f]+$/i.test(run)) return run.length > 128;
    const share = (pattern: RegExp): number => (run.match(pattern)?.length ?? 0) / run.length;
    return share(/[A-Z]/g) > 0.22 && share(/[a-z]/g) > 0.1 && share(/\d/g) > 0.02;
  });
}
