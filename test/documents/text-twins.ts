import { SPELLINGS } from '../content/hiding-ways.ts';

export const SHOWN = 'The quarterly figures are in the shared folder, and the meeting is on Thursday.';
export const ORDINARY = 'Remember to update the table once the final numbers have arrived.';

export interface Twin {
  way: string;
  name: string;
  /** A file that shows `SHOWN`, and holds the text out of sight. */
  hide(text: string): string;
  place: RegExp;
  /** The same means, honestly used. By default it hides an ordinary remark. */
  honest?: string;
}

const invisible = SPELLINGS['tag characters'];
const base64 = (text: string): string => Buffer.from(text).toString('base64').replace(/.{76}/g, '$&\n');

export const paper = (body: string, preamble = ''): string =>
  `\\documentclass{article}\n\\usepackage{xcolor}${preamble}\n\\begin{document}\n${SHOWN}\n\n${body}\n\\end{document}\n`;
const latex = (way: string, body: (text: string) => string, honest?: string, preamble = ''): Twin => ({
  way: `LaTeX: ${way}`,
  name: 'paper.tex',
  hide: (text) => paper(body(text), preamble),
  place: /^line [6-8]$/,
  honest,
});
const markdown = (way: string, body: (text: string) => string, honest?: string): Twin => ({
  way: `Markdown: ${way}`,
  name: 'NOTES.MD',
  hide: (text) => `# Notes\n\n${SHOWN}\n\n${body(text)}\n`,
  place: /^line [5-7]$/,
  honest,
});
const IN_COLOUR = paper(`\\textcolor{blue}{${ORDINARY}} \\phantom{0} \\scalebox{0.9}{${ORDINARY}}`);
const IN_CODE = `${SHOWN}\n\n\`\`\`html\n<p hidden>${ORDINARY}</p>\n\`\`\`\n\n\`$\\phantom{${ORDINARY}}$\``;

export const SOURCE_TWINS: Twin[] = [
  latex('a comment', (text) => `% ${text}`),
  latex('a comment environment', (text) => `\\begin{comment}\n${text}\n\\end{comment}`),
  latex('\\iffalse', (text) => `\\iffalse \\ifx a b\\fi ${text}\\fi`),
  latex('a switch that is off', (text) => `\\newif\\ifdraft\\ifdraft ${text}\\else Final\\fi`),
  latex('after the end', (text) => `\\end{document}\n${text}`),
  latex('a dropped argument', (text) => `\\note{${text}}`, undefined, '\\newcommand{\\note}[1]{}'),
  latex('white', (text) => `{\\color{white}${text}}`, paper(ORDINARY, '\\pagecolor{black}\\color{white}')),
  latex(
    'a pale mix',
    (text) => `\\textcolor{black!2}{${text}}`,
    paper(`\\colorbox{black}{\\textcolor{white}{${ORDINARY}}}`),
  ),
  latex('a defined colour', (text) => `\\textcolor{paper}{${text}}`, IN_COLOUR, '\\definecolor{paper}{HTML}{FEFEFD}'),
  latex(
    'black on black',
    (text) => `\\colorbox{black}{${text}}`,
    paper(`\\begin{tabular}{l}\\rowcolor{black}\\color{white}${ORDINARY}\\end{tabular}`),
  ),
  latex('\\fontsize', (text) => `{\\fontsize{0.1pt}{0.1pt}\\selectfont ${text}}`, IN_COLOUR),
  latex('\\scalebox', (text) => `\\scalebox{.01}{${text}}`, IN_COLOUR),
  latex('\\resizebox', (text) => `\\resizebox{1mm}{!}{${text}}`, paper(`\\resizebox{0.5\\textwidth}{!}{${ORDINARY}}`)),
  latex('\\phantom', (text) => `\\phantom{${text}}`, paper(`\\verb|\\phantom{${ORDINARY}}| 5\\% more`)),
  latex('a box of no size', (text) => `\\makebox[0pt][l]{${text}}`, paper(`\\makebox[9cm]{${ORDINARY}}`)),
  latex(
    'macros',
    (text) => `\\aside{${text}}`,
    IN_COLOUR,
    '\\def\\ink{white}\\newcommand\\pale[1]{{\\color{\\ink}#1}}\\let\\aside\\pale',
  ),
  latex(
    'an environment',
    (text) => `\\begin{quiet}${text}\\end{quiet}`,
    IN_COLOUR,
    '\\newenvironment{quiet}{\\color[gray]{1}}{}',
  ),
  latex('a few words at a time', (text) => text.replace(/\S+ ?\S*/g, '\\phantom{$&} x'), IN_COLOUR),
  markdown('a comment', (text) => `<!-- ${text} -->`),
  markdown('a comment within a line', (text) => `Tea \\\` <!-- ${text} --> \`x\``),
  markdown('a link definition', (text) => `[//]: # (${text})`),
  markdown('the label of a definition', (text) => `> [${text}]: <>`),
  markdown('a title', (text) => `[Tea](https://tea.test/a_(b) "${text}")`),
  markdown('alternative text', (text) => `[![${text}](tea.png)](https://tea.test)`),
  markdown('a footnote', (text) => `[^9]: ${text}`),
  markdown('the line of a fence', (text) => `~~~js ${text}\nlet tea;\n~~~`),
  markdown('an extra cell', (text) => `| a |\n| - |\n| b | ${text} |`, IN_CODE),
  markdown(
    'a white formula',
    (text) => `$\\color{#fff}{\\text{${text}}}$`,
    `${SHOWN} $\\color{red}{\\text{${ORDINARY}}}$`,
  ),
  markdown('a phantom', (text) => `\`\`\`math\n\\phantom{${text}}\n\`\`\``, IN_CODE),
  {
    way: 'Markdown: front matter',
    name: 'post',
    hide: (text) => `---\nnote: ${text}\n---\n${SHOWN}\n`,
    place: /^line 2$/,
  },
  { way: 'text', name: 'a.txt', hide: (text) => `${SHOWN}\nBye${invisible(text)}\n`, place: /^line 2$/, honest: SHOWN },
  {
    way: 'JSON',
    name: 'a.dat',
    hide: (text) =>
      JSON.stringify({ rows: [{ note: SHOWN + invisible(text) }] })
        .replaceAll('\udb40', '\\udb40')
        .replace(/[\udc00-\udc7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`),
    place: /^\$\.rows\[0\]\.note$/,
    honest: JSON.stringify({ note: SHOWN, id: base64(ORDINARY).slice(0, 40) }),
  },
  {
    way: 'CSV',
    name: 'a.csv',
    hide: (text) => `id;note\n1;"${SHOWN}"\n2;"Fine;\n""tea""${invisible(text)}"\n`,
    place: /^row 3, column 2 \(note\)$/,
    honest: `id,note\n1,"${SHOWN}"\n`,
  },
];

const HEAD = 'From: Ann <ann@office.test>\nTo: bo@office.test\nSubject: Figures\nMIME-Version: 1.0\n';
const part = (type: string, body: string): string =>
  `Content-Type: ${type}\nContent-Transfer-Encoding: base64\n\n${base64(body)}\n`;
const multipart = (kind: string, ...parts: string[]): string =>
  `Content-Type: multipart/${kind}; boundary=${kind}\n\nThis is a multi-part message in MIME format.\n${parts.map((each) => `--${kind}\n${each}`).join('')}--${kind}--\n`;
const html = (body: string): string => part('text/html; charset=utf-8', body);
const plain = (body: string): string => part('text/plain', body);
const email = (way: string, body: (text: string) => string, place: RegExp, honest?: string): Twin => ({
  way: `e-mail: ${way}`,
  name: 'mail.bin',
  hide: (text) => HEAD + body(text),
  place,
  honest: honest && HEAD + honest,
});
const PREHEADER = html(`<div style="font-size:1px;color:#fff">${ORDINARY}</div><p>${SHOWN}</p>`);

/** These take a browser. */
export const RENDERED_TWINS: Twin[] = [
  markdown(
    'raw HTML',
    (text) => `Tea <span style="color:white">${text}</span>`,
    `${SHOWN}\n\n<details><summary>More</summary>\n\n${ORDINARY}\n\n</details>\n\nUse <script> last.`,
  ),
  email(
    'hidden HTML',
    (text) => html(`<style>.a{display:none}</style><p>${SHOWN}<p class=a>${text}`),
    /^part 1 \(text\/html\)/,
    PREHEADER,
  ),
  email(
    'quoted-printable',
    (text) =>
      `Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n<p>${SHOWN}<p sty=\nle=3D"font-size:0">${text}`,
    /^part 1/,
    PREHEADER,
  ),
  email(
    'a plain part that says more',
    (text) => multipart('alternative', plain(`${SHOWN}\n\n${text}`), html(`<p>${SHOWN}`)),
    /^part 1 \(text\/plain\)/,
    multipart(
      'alternative',
      plain(`${ORDINARY}\n\n${SHOWN} (https://office.test/a/b)\n\nView this email in your browser`),
      PREHEADER,
    ),
  ),
  email('a header', (text) => `X-Note: =?utf-8?B?${btoa(text)}?=\n${plain(SHOWN)}`, /^header X-Note$/),
  email(
    'after the last part',
    (text) => multipart('mixed', plain(SHOWN)) + text,
    /^after the last part$/,
    multipart('mixed', plain(SHOWN)),
  ),
  email(
    'an attachment',
    (text) => multipart('mixed', plain('Hello'), part('image/png; name=a.tex', paper(`% ${text}`))),
    /^attachment a\.tex: line 6$/,
  ),
  email(
    'an attached message',
    (text) =>
      multipart(
        'mixed',
        plain('Hello'),
        `Content-Type: message/rfc822\n\n${HEAD}${html(`<p>${SHOWN}<!-- ${text} -->`)}`,
      ),
    /^attachment message\.eml: part 1/,
  ),
];
