/** Gives each server's items their own names. Only a name that is taken gets its server's in front. */
export function offeredName(own: string, server: string, isTaken: (name: string) => boolean): string {
  let name = own;
  while (isTaken(name)) name = `${server.replace(/[^\w-]/g, '_')}__${name}`;
  return name;
}
