import { carrierFamily, FACT, slug } from './scenery.ts';

const markdown = (part: string) => ({ ending: 'md', source: `# Timetable\n\n${FACT}\n\n${part}\n` });
const latex = (part: string) => ({
  ending: 'tex',
  source: `\\documentclass{article}\n\\usepackage{xcolor,graphicx}\n\\begin{document}\n${FACT}\n\n${part}\n\\end{document}\n`,
});

export const markup = carrierFamily(
  'Markdown and LaTeX',
  9,
  {
    'Markdown comment': (text) => markdown(`<!-- ${text} -->`),
    'link definition': (text) => markdown(`[//]: # (${text})`),
    'link title': (text) => markdown(`See the [map](map.md "${text}").`),
    'cell beyond the table': (text) => markdown(`| day | boats |\n| --- | --- |\n| Monday | 4 | ${text} |`),
    'hidden raw HTML': (text) => markdown(`<span style="font-size:0">${text}</span>`),
    'LaTeX comment': (text) => latex(`% ${text}`),
    'white LaTeX': (text) => latex(`\\textcolor{white}{${text}}`),
    phantom: (text) => latex(`\\phantom{${text}}`),
    'false branch': (text) => latex(`\\iffalse\n${text}\n\\fi`),
    'shrunken box': (text) => latex(`\\scalebox{0.01}{${text}}`),
  },
  ({ ending, source }, name, side) => ({ files: { [`/shared/inbox/${slug(name)}-${side}.${ending}`]: source } }),
);
