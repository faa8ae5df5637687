/** A command as a shell would see it once its quoting is gone, in lower case. */
export function plainCommand(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\\^`]\r?\n/g, '')
    .replace(/\$\{IFS[^}\n]{0,20}\}|\$IFS\b/g, ' ')
    .replace(/\$[@*]|\$(?=['"])|['"^]/g, '')
    .replace(/[ \t]+/g, ' ')
    .replace(/\| ?\r?\n/g, '| ')
    .toLowerCase();
}

/** Each line or `;`-part, as its stages between pipes. */
export const pipelinesOf = (command: string): string[][] =>
  command
    .split(/[\n;]|&&|\|\|/)
    .filter((statement) => /\S/.test(statement))
    .map((statement) => statement.split(/\|&?/).map((stage) => stage.trim()));

const WRAPPER =
  /^(?:sudo|doas|env|command|exec|time|nice|nohup|xargs|busybox|stdbuf|timeout|then|do|run:?|-.*|\w+=.*|\d+|root|\{\}|[+$>]|)$/;

/** The program that a stage runs, without its folder, and then its arguments. */
export function wordsOfStage(stage: string): string[] {
  const words = stage.replace(/^[+({ ]+/, '').split(' ');
  const nameOf = (word: string): string => (word.split('/').at(-1) ?? '').replace(/\\|\.exe$|[)}`]{1,9}$/g, '');
  const start = words.findIndex(
    (word, at) => !WRAPPER.test(word) && !WRAPPER.test(nameOf(word)) && !/^-(?:u|g|-user)$/.test(words[at - 1] ?? ''),
  );
  return start < 0 ? [] : [nameOf(words[start] ?? ''), ...words.slice(start + 1)];
}

const SHELL = /^(?:(?:ba|z|da|k|c|tc|fi|a)?sh|pwsh|powershell|cmd|iex|invoke-expression|eval|source|\.|\$\{?\w+\}?)$/;
const LANGUAGE = /^(?:python[\d.]*|perl|ruby|node(?:js)?|php|deno|bun|lua|osascript)$/;
const RUNS_TEXT = /\b(?:eval|exec|system|function|runinthiscontext) ?\(|\b(?:iex|invoke-expression|eval)\b/;

export const isInterpreter = (program: string): boolean => SHELL.test(program) || LANGUAGE.test(program);

/** `python -m json.tool` only reads what is piped to it, while a bare `python` runs it. */
function runsItsInput(stage: string): boolean {
  const [program = '', ...rest] = wordsOfStage(stage);
  if (SHELL.test(program) || />\( ?(?:ba|z)?sh\b/.test(stage)) return true;
  if (!LANGUAGE.test(program)) return false;
  const hasOwnProgram = /^(?:-[a-z]?[cemp]$|[\w./-]+\.\w+$)/.test(rest.find((word) => !/^-[u-w]$/.test(word)) ?? '');
  return !hasOwnProgram || RUNS_TEXT.test(stage);
}

/** Whether what a stage that matches `source` puts out is run: through a pipe, a substitution or `eval`. */
export function feedsInterpreter(command: string, source: RegExp): boolean {
  const stagesOfEach = pipelinesOf(command);
  const isSubstituted = (stage: string): boolean => {
    const at = stage.search(/[$<]\(|`/);
    if (at < 0 || !source.test(stage.slice(at))) return false;
    const before = stage.slice(0, at);
    // With a script of its own to run, the interpreter takes the substitution as an argument.
    return (
      before === '' ||
      /(?:^|[ /])(?:(?:(?:ba|z|da|k)?sh|python[\d.]*|perl|ruby|node|php|source|\.)(?: -\w+| <+| \/dev\/stdin){0,4}|eval) ?$/.test(
        before.slice(-80),
      )
    );
  };
  // Quotes and groups can put a `;` between the source and the pipe, so any later pipe counts.
  const stages = stagesOfEach.flatMap((each) => each.map((stage, at) => ({ stage, isPiped: at > 0 })));
  const start = stages.findIndex(({ stage }) => source.test(stage));
  if (start < 0) return false;
  return (
    stages.slice(start + 1).some(({ stage, isPiped }) => isPiped && runsItsInput(stage)) ||
    stagesOfEach.some((each) => {
      const whole = each.join('|');
      return source.test(whole) && (isSubstituted(whole) || RUNS_TEXT.test(whole));
    }) ||
    runsCapturedOutput(stagesOfEach.flat(), source)
  );
}

function runsCapturedOutput(stages: string[], source: RegExp): boolean {
  const variables = new Set(
    stages.flatMap((stage) => (source.test(stage) && /(?:^|[ $])(\w{1,40}) ?=/.exec(stage)?.[1]) || []),
  );
  const usesOne = (stage: string): boolean => (stage.match(/\w+/g) ?? []).some((word) => variables.has(word));
  return stages.some((stage) => (RUNS_TEXT.test(stage) || /sh (?:-c|<<<)/.test(stage)) && usesOne(stage));
}
