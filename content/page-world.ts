// Runs in the page's own world, before its scripts. It holds no secret and no power: it only tells the content script.
import { layOutOnRequest } from './hooks/layout.ts';
import { hookStyling } from './hooks/styling.ts';

hookStyling();
layOutOnRequest();
