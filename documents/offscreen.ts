import { answer } from './answer.ts';

// Only the extension's own worker can post here.
navigator.serviceWorker.onmessage = async ({ data, source, ports: [port] }) => {
  if (source instanceof ServiceWorker)
    port?.postMessage(await answer(data, (done, total) => port.postMessage({ done, total })));
};
