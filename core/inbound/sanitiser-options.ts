import type { Readers } from '../model/reading.ts';
import type { Settings } from '../settings.ts';
import type { Edit } from '../text/edits.ts';
import type { Cut, Owner } from './cut.ts';
import type { FileClaim } from './text-file.ts';

export interface SanitiserOptions extends Pick<Settings, 'profile' | 'detector'> {
  readers: Readers;
  /** The payload is files or code, whose source is the seen text. */
  isSource?: boolean;
  /** The path or address that the call named. */
  fileName?: string;
  /** All the paths that it named. */
  paths?: string[];
  /** Whether a string may be an e-mail, Markdown, LaTeX or CSV. It may by default. */
  readsTextAsFiles?: boolean;
  /** Cuts more from each string that is not JSON. `isRendered` says that layout has judged it. */
  filter?: (text: string, place: string, isRendered: boolean) => Edit[];
  /** Cuts, from what is left of each such string, the copies of what earlier results lost. */
  copiesIn?: ((text: string) => Edit[]) | undefined;
  onCut?: (cut: Cut) => void;
}

/** Where a value stands in a payload. */
export interface Spot {
  place: string;
  depth: number;
  isSource: boolean;
  /** The key that it stands under. */
  field?: string;
  isHtml?: boolean;
  /** Set for what may be a whole file. */
  claim?: FileClaim | undefined;
  /** Asked only if something is cut. */
  owner?: () => Owner | undefined;
}
