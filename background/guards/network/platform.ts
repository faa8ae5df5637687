/** Firefox lets a listener pause a request. Chrome has only rules that were installed beforehand. */
export const CAN_PAUSE_REQUESTS: boolean = import.meta.env.MODE === 'firefox';
