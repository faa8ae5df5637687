const CODES = { dim: 2, red: 31, green: 32, yellow: 33, magenta: 35 };
export type Colour = keyof typeof CODES;

/** Plain unless standard output is a terminal. `hasColors` honours `NO_COLOR`. */
export function paint(colour: Colour, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text;
}
