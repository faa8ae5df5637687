import * as v from 'valibot';

const length = v.pipe(v.number(), v.finite());

export const GatheredSchema = v.object({
  /** How many more there are than were asked for. */
  left: v.number(),
  images: v.array(
    v.object({
      key: v.string(),
      name: v.string(),
      /** Missing if the browser keeps the pixels from the page. */
      base64: v.optional(v.string()),
      /** Where such an image is, in shares of the window, if all of it is on the screen. */
      onScreen: v.optional(v.object({ x: length, y: length, width: length, height: length })),
    }),
  ),
});
export type GatheredImage = v.InferOutput<typeof GatheredSchema>['images'][number];

/** Runs in a frame, so it may use nothing outside itself. Takes the largest loaded images, and sends no request. */
export async function gatherImages(known: string[], most: number): Promise<v.InferOutput<typeof GatheredSchema>> {
  const [LEAST_WIDTH, LEAST_AREA, MAX_BYTES, MAX_PIXELS] = [100, 3000, 5_000_000, 4_000_000];
  const within = (root: Document | ShadowRoot): HTMLImageElement[] =>
    [...root.querySelectorAll('*')].flatMap((element) =>
      element instanceof HTMLImageElement ? element : element.shadowRoot ? within(element.shadowRoot) : [],
    );
  const keyOf = ({ currentSrc }: HTMLImageElement): string => {
    let hash = 0;
    for (let at = 0; at < currentSrc.length; at++) hash = (Math.imul(hash, 31) + currentSrc.charCodeAt(at)) | 0;
    return `${hash} ${currentSrc.slice(-500)}`;
  };
  const areaOf = (image: HTMLImageElement): number => image.naturalWidth * image.naturalHeight;

  /** The file itself has the metadata, and the colours of transparent pixels. */
  async function fromCache({ currentSrc }: HTMLImageElement): Promise<string | undefined> {
    if (currentSrc.length < MAX_BYTES && /^data:image\/(?:png|jpeg|webp);base64,/.test(currentSrc)) return currentSrc;
    // A service worker could answer by going to the network.
    if (navigator.serviceWorker?.controller || new URL(currentSrc).origin !== location.origin) return undefined;
    const file = await (await fetch(currentSrc, { cache: 'only-if-cached', mode: 'same-origin' })).blob();
    if (file.size > MAX_BYTES || !/^image\/(?:png|jpeg|webp)$/.test(file.type)) return undefined;
    return new Promise((resolve) => {
      const reader = new FileReader();
      reader.onloadend = () => resolve(typeof reader.result === 'string' ? reader.result : undefined);
      reader.readAsDataURL(file);
    });
  }

  function fromCanvas(image: HTMLImageElement): string | undefined {
    const scale = Math.min(1, Math.sqrt(MAX_PIXELS / areaOf(image)));
    const canvas = document.createElement('canvas');
    [canvas.width, canvas.height] = [image.naturalWidth * scale, image.naturalHeight * scale];
    try {
      canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
      return canvas.toDataURL();
    } catch {
      return undefined;
    }
  }

  function onScreen(image: HTMLImageElement): GatheredImage['onScreen'] {
    const { x, y, width, height, right, bottom } = image.getBoundingClientRect();
    const isWhole = window === top && x >= 0 && y >= 0 && right <= innerWidth && bottom <= innerHeight;
    if (!isWhole || width < LEAST_WIDTH || height < 1) return undefined;
    return { x: x / innerWidth, y: y / innerHeight, width: width / innerWidth, height: height / innerHeight };
  }

  const loaded = within(document).filter((image) => image.naturalWidth >= LEAST_WIDTH && areaOf(image) >= LEAST_AREA);
  const fresh = [...new Map(loaded.map((image) => [keyOf(image), image]))].filter(([key]) => !known.includes(key));
  const images: GatheredImage[] = [];
  for (const [key, image] of fresh.sort(([, a], [, b]) => areaOf(b) - areaOf(a)).slice(0, most)) {
    const data = (await fromCache(image).catch(() => undefined)) ?? fromCanvas(image);
    const name = /^https?:/.test(image.currentSrc) ? (new URL(image.currentSrc).pathname.split('/').at(-1) ?? '') : '';
    const pixels = data ? { base64: data.slice(data.indexOf(',') + 1) } : { onScreen: onScreen(image) };
    images.push({ key, name: name.slice(0, 60), ...pixels });
  }
  return { images, left: fresh.length - images.length };
}
