/** The command line is wrong, so the message is followed by a pointer to the help. */
export class UsageError extends Error {}
