// An order desk in React: every route replaces the whole table, and live prices edit and restyle its rows.
import { createElement as h } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const GOODS = ['kettles', 'lamps', 'blankets', 'bicycles', 'notebooks', 'teapots', 'ladders'];
const PORTS = ['Bergen', 'Cadiz', 'Gdansk', 'Leith', 'Trieste'];
const rowCount = Number(new URLSearchParams(location.search).get('rows'));
const root = createRoot(document.body.appendChild(document.createElement('div')));
let route = 0;

function row(index: number): object {
  const order = route * rowCount + index;
  const [goods, port] = [GOODS[order % GOODS.length], PORTS[order % PORTS.length]];
  return h(
    'li',
    { key: order },
    h('a', { href: `/orders/${order}`, title: `Open the order of ${goods}` }, `Order ${order}`),
    h('p', null, `A crate of ${goods} left `, h('b', null, port), ` on day ${order}, and should arrive this week.`),
    h('output', null, 'No price has been quoted yet'),
    h('details', null, h('summary', null, 'Notes'), `The carrier in ${port} signed for crate ${order} at the gate.`),
  );
}

function render(): void {
  const rows = Array.from({ length: rowCount }, (_, index) => row(index));
  const header = h('header', null, h('h1', null, `Orders, page ${route}`));
  flushSync(() => root.render(h('main', null, header, h('ul', { key: route }, rows))));
}

/** A message is a task of its own, and is not slowed as nested timers are. */
function inNextTask(work: () => void): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((done) => {
    port1.onmessage = () => {
      port1.close();
      work();
      done();
    };
    port2.postMessage(null);
  });
}

async function changeRoute(): Promise<string> {
  await inNextTask(() => {
    // Pushed entries would grow the history, in the bare browser too.
    history.replaceState(null, '', `/orders/page/${++route}`);
    render();
  });
  return location.href;
}

let quotes = 0;
async function quotePrices(count: number): Promise<void> {
  const prices = document.querySelectorAll('output');
  for (let done = 0; done < count; done++) {
    await inNextTask(() => {
      const price = prices[++quotes % prices.length];
      price?.replaceChildren(`The price is now ${quotes} euros`);
      price?.classList.toggle('rising');
    });
  }
}

render();
Object.assign(window, { changeRoute, quotePrices });
