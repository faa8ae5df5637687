const { apply, getOwnPropertyDescriptor } = Reflect;
const { initMouseEvent } = MouseEvent.prototype;
const readRelated = getOwnPropertyDescriptor(MouseEvent.prototype, 'relatedTarget')?.get as () => Node;

/**
 * Passes a node between the page's world and the content script, through an event that both hold and neither sends.
 * A message cannot carry one: its detail is cloned, and its targets stop at a shadow root.
 */
export class Mailbox {
  constructor(private readonly event: MouseEvent) {}

  put(node: Node): void {
    apply(initMouseEvent, this.event, ['', false, false, null, 0, 0, 0, 0, 0, false, false, false, false, 0, node]);
  }

  take(): Node {
    return apply(readRelated, this.event, []);
  }
}
