// Runs in the page's own world, before its scripts. It decides nothing: it tells the content script, and waits.
import { isCalledByAgent } from './hooks/caller.ts';
import { followTimers, listenForGestures } from './hooks/cause.ts';
import { layOutOnRequest } from './hooks/layout.ts';
import { hear, openLine } from './hooks/line.ts';
import { trackObservers } from './hooks/observers.ts';
import { hookRequests } from './hooks/requests.ts';
import { hookResources } from './hooks/resources.ts';
import { LINE } from './hooks/signals.ts';
import { hookSockets } from './hooks/sockets.ts';
import { hookStyling } from './hooks/styling.ts';
import { followTurns } from './hooks/turn.ts';
import { serveTruth } from './truth/serve.ts';

hookStyling();
layOutOnRequest();
trackObservers();
serveTruth();
followTurns(isCalledByAgent);
listenForGestures();
followTimers();
hookRequests();
hookResources();
hookSockets();
hear(LINE.reopened, listenForGestures);
openLine();
