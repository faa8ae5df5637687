// Runs in the page's own world, before its scripts. It holds no secret and no power: it only tells the content script.
import { hookHydration } from './hooks/hydration.ts';
import { layOutOnRequest } from './hooks/layout.ts';
import { trackObservers } from './hooks/observers.ts';
import { hookStyling } from './hooks/styling.ts';

hookStyling();
layOutOnRequest();
trackObservers();
hookHydration();
