/** Words as a POSIX shell must be given them. */
export function commandLine(words: readonly (string | number)[]): string {
  return words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(String(word)) ? word : `'${String(word).replaceAll("'", "'\\''")}'`))
    .join(' ');
}

/** A path that cannot be taken for a flag. */
export function pathArgument(path: string): string {
  return /^-./.test(path) ? `./${path}` : path;
}
