/** Why a path that a person has typed cannot be used on every system. */
export function pathFault(path: string): string | undefined {
  if (/[\\:*?"<>|\p{Cc}]/u.test(path)) return 'A name cannot have any of \\ : * ? " < > |. Write / between folders.';
  const isOdd = (name: string): boolean => /^$|^ |[. ]$|^\.git$/i.test(name);
  return path.split('/').some(isOdd) ? 'Write a path within the project, such as requirements/brakes.' : undefined;
}

/** Why a new file cannot have this path. Some disks do not tell capital letters from small ones. */
export function newPathFault(path: string, existing: string[]): string | undefined {
  const own = `${path.toLowerCase()}/`;
  const other = existing.find((one) => own.startsWith(`${one.toLowerCase()}/`) || one.toLowerCase().startsWith(own));
  return pathFault(path) ?? (other === undefined ? undefined : `${other} exists already.`);
}
