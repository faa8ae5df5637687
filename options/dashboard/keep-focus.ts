/** For a control that vanishes when its work is done: the focus moves to what held it, or else to the heading. */
export async function keepFocus({ currentTarget }: Event, work: Promise<unknown>): Promise<void> {
  const row = (currentTarget as Element).closest('details')?.querySelector('summary');
  await work;
  setTimeout(() => {
    if (document.activeElement !== document.body && document.activeElement !== currentTarget) return;
    (row?.isConnected ? row : document.querySelector('h1'))?.focus({ preventScroll: true });
  });
}
