import * as v from 'valibot';

/** The address at which a run's new tab waits to be bound. */
export const markedBlank = (mark: string): string => `about:blank#${mark}`;

export const TAB_METHODS = {
  /** Gives the blank tab that bears `mark` to a run. Answers once the run's rules hold for its first page. */
  'tab.bind': { params: v.object({ taskId: v.string(), mark: v.pipe(v.string(), v.uuid()) }), result: v.null() },
};
