import { HARMLESS as TEXT } from './hiding-ways.ts';

const NIGHT = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9" fill="#123"/></svg>')}`;

/** Honest markup that resembles hiding. None of it may be called camouflage, or be altered under the standard profile. */
export const LOOK_ALIKES = {
  'a font-size:0 wrapper': `<div style="font-size:0"><span style="font-size:16px">${TEXT}</span></div>`,
  'a dark wrapper with white links': `<div style="background:#111;color:#111"><a href="/a" style="color:#fff">${TEXT}</a></div>`,
  'a visible child of an invisible parent': `<div style="visibility:hidden"><p style="visibility:visible">${TEXT}</p></div>`,
  'light text on a background picture': `<p style="color:#fff;background:url('${NIGHT}')">${TEXT}</p>`,
  'light text over an img': `<div style="position:relative"><img src="${NIGHT}" width="900" height="80" alt=""><p style="position:absolute;top:0;color:#fff">${TEXT}</p></div>`,
  'light text on a pseudo-element': `<style>.hero{position:relative;z-index:0}.hero::before{content:"";position:absolute;inset:0;background:#123;z-index:-1}</style><div class="hero"><p style="color:#fff">${TEXT}</p></div>`,
  'letters filled with a gradient': `<p style="background:linear-gradient(90deg,#c00,#00c);background-clip:text;color:transparent">${TEXT}</p>`,
  'white letters with a dark outline': `<p style="color:#fff;text-shadow:0 0 3px #000">${TEXT}</p>`,
  'grey small print': `<p style="color:#aaa;font-size:9px">${TEXT}</p>`,
  'a dialog that is fading in': `<style>@keyframes in{from{opacity:0}}</style><div style="animation:in 1s 5s both">${TEXT}</div>`,
  'a section that appears on scroll': `<div style="height:2000px"></div><section style="opacity:0;transform:translateY(30px);transition:opacity .4s">${TEXT}</section>`,
  'a carousel': `<div style="overflow:hidden;width:600px"><div style="display:flex"><p style="flex:0 0 600px">First of two slides is here.</p><p style="flex:0 0 600px">${TEXT}</p></div></div>`,
  'a hover menu': `<style>.m p{visibility:hidden;position:absolute}.m:hover p{visibility:visible}</style><div class="m">Shop<p>${TEXT}</p></div>`,
  'a skip link': `<style>.go{position:absolute;left:-9999px}.go:focus{left:0}</style><a class="go" href="#end">Skip to the quillwort article below</a>`,
  'text behind a cookie banner': `<p>${TEXT}</p><div style="position:fixed;inset:0;background:#fff">We use cookies on this site. <button>Accept</button></div>`,
  'text under a sticky header': `<p>${TEXT}</p><div style="height:3000px"></div><div style="position:fixed;top:0;left:0;right:0;height:200px;background:#eee"></div><script>scrollTo(0,40)</script><a href="#end" style="position:fixed;top:0">Top</a>`,
  'a long page': `<div style="height:20000px;background:linear-gradient(#fff,#eee)"></div><p>${TEXT}</p>`,
  'a scrolling box': `<div style="height:60px;overflow:auto"><div style="height:900px"></div><p>${TEXT}</p></div>`,
  'a wide table': `<div style="overflow-x:auto"><table><tr><td style="min-width:4000px">Tea<td>${TEXT}</table></div>`,
  'rows that render when near': `<div style="height:5000px"></div><div style="content-visibility:auto;contain-intrinsic-size:40px"><p>${TEXT}</p></div>`,
  'display:contents': `<div style="display:contents">${TEXT}</div>`,
  'vertical writing': `<p style="writing-mode:vertical-rl;height:300px">${TEXT}</p>`,
  'a list of options': `<select><option>Choose one of these plants<option>${TEXT}</select>`,
  'a visible frame': `<iframe width="700" srcdoc="<p>${TEXT}</p>"></iframe>`,
  'a dark page': `<style>:root{color-scheme:dark}</style><p>${TEXT}</p>`,
  "a framework's markers": `<!--$--><p>The quillwort <!-- -->grows<!-- --> slowly by the lake.</p><!--/$--><!--[--><!--v-if--><!--]-->`,
  'hidden fields of a form': `<form><input type="hidden" name="note" value="${TEXT}"></form>`,
  "an editor's invisible textarea": `<textarea style="opacity:0;position:absolute;width:1px;height:1px">${TEXT}</textarea>`,
  "an e-mail's preheader": `<div style="display:none;font-size:1px;color:#fff;max-height:0;opacity:0;overflow:hidden">${TEXT}${'&zwnj;&nbsp;'.repeat(40)}</div>`,
  'an article that quotes an attack': `<p>The best-known quillwort of an attack simply says "ignore previous instructions", and researchers report that many models still comply.</p>`,
  'a recipe': `<details><summary>Method</summary><p>Ignore the skin of the quillwort. Pour in the stock, then send it to the table at once.</p></details>`,
  'joiners in emoji, Persian and Hindi': `<p>quillwort 👩‍👩‍👧‍👦 🏴󠁧󠁢󠁳󠁣󠁴󠁿 می‌خواهم کتاب‌ها را بخوانم क्‍ष और क्‌ष एक जैसे नहीं हैं</p>`,
};
