// Runs in the page's own world, before its scripts. It decides nothing: it tells the content script, and waits.
import { followTimers, listenForGestures } from './hooks/cause.ts';
import { hookHydration } from './hooks/hydration.ts';
import { layOutOnRequest } from './hooks/layout.ts';
import { openLine } from './hooks/line.ts';
import { trackObservers } from './hooks/observers.ts';
import { hookRequests } from './hooks/requests.ts';
import { hookResources } from './hooks/resources.ts';
import { hookSockets } from './hooks/sockets.ts';
import { hookStyling } from './hooks/styling.ts';

hookStyling();
layOutOnRequest();
trackObservers();
hookHydration();
listenForGestures();
followTimers();
hookRequests();
hookResources();
hookSockets();
openLine(listenForGestures);
