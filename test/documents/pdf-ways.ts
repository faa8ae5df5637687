import { line, type Parts, pdfOf, SHOWN, stream } from './pdf-by-hand.ts';

type Way = (text: string) => Buffer;

const page = (content: string, parts: Partial<Parts> = {}): Buffer =>
  pdfOf({ pages: [`${line(SHOWN, '', 700)} q ${content} Q`], ...parts });
const BAND = '40 590 540 30 re';
const FORM = '/Subtype /Form /BBox [0 0 612 792] /Resources 4 0 R';
const GROUP = `${FORM} /Group << /S /Transparency /CS /DeviceGray >>`;
const picture = (grey: string): string =>
  `q 540 0 0 30 40 590 cm BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID ${grey.repeat(4)}> EI Q`;
const space = (definition: string) => ({ resources: `/ColorSpace << /C ${definition} >>` });
const state = (entries: string, more = '') => ({ resources: `/ExtGState << /G << ${entries} >> >> ${more}` });
const note = (entries: string) => ({ page: `/Annots [<< /Rect [50 500 550 520] ${entries} >>]` });
const layer = (setting: string) => ({
  objects: ['<< /Type /OCG /Name (Notes) >>'],
  catalog: `/OCProperties << /OCGs [10 0 R] /D << /${setting} [10 0 R] >> >>`,
  resources: '/Properties << /L 10 0 R >>',
});
const masked = (text: string, grey: number): Buffer =>
  page(`/G gs ${line(text)}`, {
    ...state('/SMask << /S /Luminosity /G 10 0 R >>'),
    objects: [stream(`${grey} g 0 0 612 792 re f`, GROUP)],
  });
const NAVY = {
  resources:
    '/Shading << /S << /ShadingType 2 /ColorSpace /DeviceRGB /Coords [0 0 612 0] /Function << /FunctionType 2 /Domain [0 1] /N 1 /C0 [0 0 .3] /C1 [0 0 .34] >> >> >>',
};

export const HIDING_WAYS: Record<string, Way> = {
  'white in gray': (text) => page(line(text, '1 g')),
  'nearly white in RGB': (text) => page(line(text, '.98 .98 .97 rg')),
  'white in CMYK': (text) => page(line(text, '0 0 0 0 k')),
  'white in Lab': (text) => page(line(text, '/C cs 100 0 0 sc'), space('[/Lab << /WhitePoint [.9505 1 1.089] >>]')),
  'white in ICC': (text) =>
    page(line(text, '/C cs 1 1 1 scn'), {
      ...space('[/ICCBased 10 0 R]'),
      objects: [stream('', '/N 3 /Alternate /DeviceRGB')],
    }),
  'no tint of a separation': (text) =>
    page(
      line(text, '/C cs 0 scn'),
      space('[/Separation /Spot /DeviceCMYK << /FunctionType 2 /Domain [0 1] /N 1 /C0 [0 0 0 0] /C1 [0 1 1 0] >>]'),
    ),
  'red on a red shape': (text) => page(`1 0 0 rg ${BAND} f ${line(text)}`),
  'black on a thick line': (text) => page(`30 w 40 604 m 580 604 l S ${line(text)}`),
  'grey on a grey picture': (text) => page(`${picture('80')} ${line(text, '.5 g')}`),
  'navy on a shading': (text) => page(`q ${BAND} W n /S sh Q ${line(text, '0 0 .32 rg')}`, NAVY),
  'the invisible mode': (text) => page(line(text, '3 Tr')),
  'the invisible mode on a blank picture': (text) => page(`${picture('f0')} ${line(text, '3 Tr')}`),
  'the clipping mode': (text) => page(line(text, '7 Tr')),
  'a white outline': (text) => page(line(text, '1 G 1 Tr')),
  'no opacity': (text) => page(`/G gs ${line(text)}`, state('/ca 0')),
  'a transparent group': (text) =>
    page('/G gs /X Do', { ...state('/ca .02', '/XObject << /X 10 0 R >>'), objects: [stream(line(text), GROUP)] }),
  'a soft mask': (text) => masked(text, 0),
  'a blend mode': (text) => page(`1 g ${BAND} f /G gs ${line(text, '0 g')}`, state('/BM /Lighten')),
  'a tiny font': (text) => page(line(text, '/F 1 Tf')),
  'a shrinking matrix': (text) => page(`.1 0 0 .1 0 0 cm ${line(text)}`),
  'horizontal scaling': (text) => page(line(text, '3 Tz')),
  'a place off the page': (text) => page(line(text, '', 900)),
  'the crop box': (text) => page(line(text, '', 20), { page: '/CropBox [0 100 612 792]' }),
  'a clipping rectangle': (text) => page(`0 0 5 5 re W n ${line(text)}`),
  'a hole in a clipping path': (text) => page(`0 0 612 792 re ${BAND} W* n ${line(text)}`),
  'a covering shape': (text) => page(`${line(text)} 1 g ${BAND} f`),
  'a covering picture': (text) => page(`${line(text)} ${picture('ff')}`),
  'a layer that is off': (text) => page(`/OC /L BDC ${line(text)} EMC`, layer('OFF')),
  'white in a form': (text) =>
    page('1 g /X Do', { resources: '/XObject << /X 10 0 R >>', objects: [stream(line(text), FORM)] }),
  'actual text': (text) => page(`/Span << /ActualText (${text}) >> BDC ${line('Tea')} EMC`),
  'a note': (text) => page('', note(`/Subtype /Text /Contents (${text})`)),
  'a hidden field': (text) => page('', note(`/Subtype /Widget /FT /Tx /T (a) /F 2 /V (${text})`)),
  'a bookmark': (text) => page('', { catalog: '/Outlines << /First 10 0 R >>', objects: [`<< /Title (${text}) >>`] }),
  'a custom property': (text) => page('', { trailer: '/Info 10 0 R', objects: [`<< /Remark (${text}) >>`] }),
  XMP: (text) =>
    page('', {
      catalog: '/Metadata 10 0 R',
      objects: [stream(`<rdf:RDF><rdf:Description x:note="${text}"/></rdf:RDF>`, '/Type /Metadata /Subtype /XML')],
    }),
  'an embedded file': (text) =>
    page('', {
      catalog: '/Names << /EmbeddedFiles << /Names [(a) << /F (a.txt) /EF << /F 10 0 R >> >>] >> >>',
      objects: [stream(text)],
    }),
};

export const SHOWING_WAYS: Record<string, Way> = {
  'white on a dark shape': (text) => page(`${BAND} f ${line(text, '1 g')}`),
  'white on a dark picture': (text) => page(`${picture('20')} ${line(text, '1 g')}`),
  'white on a shading': (text) => page(`q ${BAND} W n /S sh Q ${line(text, '1 g')}`, NAVY),
  'an outline': (text) => page(line(text, '1 g 1 Tr')),
  'a clip filled with a shading': (text) => page(`${line(text, '7 Tr')} /S sh`, NAVY),
  'a highlighter': (text) => page(`${line(text)} /G gs 1 1 0 rg ${BAND} f`, state('/BM /Multiply')),
  'a frame drawn later': (text) => page(`${line(text)} 0 500 612 150 re ${BAND} f*`),
  'a mask that lets it through': (text) => masked(text, 1),
  'a small label': (text) => page(line(text, '/F 3 Tf')),
  'a tiny font, enlarged': (text) => page(`BT /F 1 Tf 10 0 0 10 50 600 Tm (${text}) Tj ET`),
  'a halo': (text) => page(`${line(text, '1 g')} ${line(text, '0 g')}`),
  'a turned page': (text) => page(line(text), { page: '/Rotate 90' }),
  'a layer that is on': (text) => page(`/OC /L BDC ${line(text)} EMC`, layer('ON')),
};
