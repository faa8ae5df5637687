/** What Sightline puts where it took something out of a result. */
export const PLACEHOLDERS = {
  text: '[withheld]',
  html: '[HTML that Sightline could not check]',
  file: '[A file that Sightline could not check]',
} as const;

export const holdsPlaceholder = (text: string): boolean =>
  Object.values(PLACEHOLDERS).some((placeholder) => text.includes(placeholder));
