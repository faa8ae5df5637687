let staged: Document | undefined;

/** The document that is being read: the script's own, unless a reader of files has staged another. */
export const pageDocument = (): Document => staged ?? document;

export const isStaged = (): boolean => staged !== undefined;

/** `read` must not wait for anything. */
export function onStage<Result>(page: Document, read: () => Result): Result {
  staged = page;
  try {
    return read();
  } finally {
    staged = undefined;
  }
}
