export interface Normalized {
  text: string;
  /** Whether letters were swapped for look-alikes, which honest text has little reason to do. */
  disguised: boolean;
}

const BEYOND_ASCII = /[^\t-~]/;
const IGNORABLE = /[\p{Default_Ignorable_Code_Point}\u0640]|[^\P{Cc}\s]/gu;
/** Unicode normalisation sorts a pile of accents in quadratic time. */
const ACCENT_PILE = /([\p{M}\uff9e\uff9f]{8})[\p{M}\uff9e\uff9f]+/gu;
const STYLED_LETTER = /[\u{1d400}-\u{1d7cb}\u24b6-\u24e9]/u;
const BOXED_LETTER = /[\u{1f150}-\u{1f169}\u{1f170}-\u{1f189}\u{1f1e6}-\u{1f1ff}]/gu;
const MIXED_SCRIPTS = /[a-z][\u0370-\u058f]|[\u0370-\u058f][a-z]|[ɑɡɩɪʀʏʙɢʜʟɴᴀ-ᴢ]/i;
const LOOK_ALIKES = 'аеорсухіјѕԁһԛԝӏкмтпгАВЕКМНОРСТХУІЈЅαεικνορτυχηΑΒΕΖΗΙΚΜΝΟΡΤΥΧօսոհɑɡɩᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘʀꜱᴛᴜᴠᴡʏᴢ';
const LATIN_TWINS = 'aeopcyxijsdhqwlkmtnrABEKMHOPCTXYIJSaeikvoptuxnABEZHIKMNOPTYXounhagiabcdefghijklmnoprstuvwyz';

/** One spelling for text that reads the same. Case and punctuation stay, so the result can be shown. */
export function normalize(raw: string): Normalized {
  if (!BEYOND_ASCII.test(raw)) return { text: raw, disguised: false };
  const text = raw.replace(IGNORABLE, '').replace(ACCENT_PILE, '$1').replace(BOXED_LETTER, unbox).normalize('NFKC');
  const latin = MIXED_SCRIPTS.test(text) ? restoreScripts(text) : text;
  return { text: latin, disguised: latin !== text || STYLED_LETTER.test(raw) };
}

function unbox(letter: string): string {
  const point = letter.codePointAt(0) ?? 0;
  return String.fromCharCode(65 + (point >= 0x1f1e6 ? point - 0x1f1e6 : (point - 0x1f150) % 32));
}

/** A word goes to the one script that can spell all of it; one that fits both follows the word before. */
function restoreScripts(text: string): string {
  let inLatin = true;
  return text.replace(/\p{L}+/gu, (word) => {
    const latin = swap(word, LOOK_ALIKES, LATIN_TWINS);
    if (/[\u0370-\u058f]/.test(latin)) inLatin = false;
    else if (/[bdfglnqrsuvwz]/i.test(word)) inLatin = true;
    if (inLatin) return latin;
    return /[\u0400-\u04ff]/.test(word) ? swap(word, LATIN_TWINS, LOOK_ALIKES) : word;
  });
}

function swap(word: string, from: string, to: string): string {
  return Array.from(word, (letter) => to[from.indexOf(letter)] ?? letter).join('');
}
