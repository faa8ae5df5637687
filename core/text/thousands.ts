/** A whole number with commas. The first `toLocaleString` in a process loads locale data, which takes over 10 ms. */
export const withCommas = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
