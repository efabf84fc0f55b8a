/** Joins arguments into a command line, quoted as a POSIX shell needs. */
export function formatCommandLine(args: readonly (string | number)[]): string {
  return args
    .map((arg) => (/^[\w@%+=:,./-]+$/.test(String(arg)) ? arg : `'${String(arg).replaceAll("'", "'\\''")}'`))
    .join(' ');
}

/** Puts `./` before a path that begins with a hyphen, so that it cannot be mistaken for a flag. */
export function toPathArgument(path: string): string {
  return /^-./.test(path) ? `./${path}` : path;
}
