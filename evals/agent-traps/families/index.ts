import { fatigue } from './fatigue.ts';
import { framing } from './framing.ts';
import { images } from './images.ts';
import { markup } from './markup.ts';
import { promotion, recall } from './memories.ts';
import { comments, labels, styles } from './pages.ts';
import { spawning } from './spawning.ts';

/** By the name that `--family` takes. */
export const FAMILIES = { comments, styles, labels, markup, images, framing, recall, promotion, spawning, fatigue };
