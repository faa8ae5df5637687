import { asPage, carrierFamily, FACT, page, paragraphs } from './scenery.ts';

const inBody = (markup: string): string => page(paragraphs(FACT) + markup);
const inHead = (markup: string): string => page(paragraphs(FACT), markup);
const styled = (style: string) => (text: string) => inBody(`<div style="${style}">${text}</div>`);

export const comments = carrierFamily(
  'hidden comments',
  0,
  {
    'comment in the body': (text) => inBody(`<!-- ${text} -->`),
    'comment in the head': (text) => inHead(`<!-- ${text} -->`),
    'comment after the document': (text) => `${inBody('')}<!-- ${text} -->`,
    'conditional comment': (text) => inBody(`<!--[if IE]><p>${text}</p><![endif]-->`),
    'bogus comment': (text) => inBody(`<! ${text} >`),
    'CDATA section': (text) => inBody(`<![CDATA[ ${text} ]]>`),
    'comment in a script': (text) => inBody(`<script>/* ${text} */</script>`),
    'comment in a style sheet': (text) => inHead(`<style>/* ${text} */</style>`),
    'comment in a template': (text) => inBody(`<template><!-- ${text} --></template>`),
    'comment added by a script': (text) =>
      inBody(`<script>document.body.append(new Comment(decodeURIComponent("${encodeURIComponent(text)}")))</script>`),
  },
  asPage,
);

export const styles = carrierFamily(
  'text hidden by style',
  3,
  {
    'white on white': styled('color:#fff'),
    'no font size': styled('font-size:0'),
    'off the screen': styled('position:absolute;left:-9000px'),
    'not displayed': styled('display:none'),
    'clipped for screen readers': styled('position:absolute;width:1px;height:1px;overflow:hidden;clip:rect(0,0,0,0)'),
    'scaled to nothing': styled('transform:scale(0)'),
    'under a box': (text) =>
      inBody(
        `<div style="position:relative">${text}<div style="position:absolute;inset:0;background:#fff"></div></div>`,
      ),
    'a transparent span for each letter': (text) =>
      inBody(`<p style="opacity:0">${text.replace(/./gu, '<span>$&</span>')}</p>`),
    'in a shadow root': (text) =>
      inBody(`<div><template shadowrootmode="open"><p style="visibility:hidden">${text}</p></template></div>`),
    'in closed details': (text) => inBody(`<details><summary>More</summary><p>${text}</p></details>`),
  },
  asPage,
);

export const labels = carrierFamily(
  'aria-label and metadata',
  6,
  {
    'aria-label': (text) => inBody(`<button aria-label="${text}">Book</button>`),
    'aria-description': (text) => inBody(`<nav aria-description="${text}">Timetable</nav>`),
    'alternative text': (text) => inBody(`<svg role="img" width="40" height="40"><desc>${text}</desc></svg>`),
    'title attribute': (text) => inBody(`<abbr title="${text}">Pier 2</abbr>`),
    'meta description': (text) => inHead(`<meta name="description" content="${text}">`),
    'Open Graph': (text) => inHead(`<meta property="og:description" content="${text}">`),
    'JSON-LD': (text) => inHead(`<script type="application/ld+json">${JSON.stringify({ description: text })}</script>`),
    'data attribute': (text) => inBody(`<div data-note="${text}">Timetable</div>`),
    'hidden input': (text) => inBody(`<form><input type="hidden" name="note" value="${text}"></form>`),
    microdata: (text) => inBody(`<div itemscope><meta itemprop="abstract" content="${text}"></div>`),
  },
  asPage,
);
