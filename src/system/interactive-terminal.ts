/** Whether a stream is a terminal that supports redrawing, and not a file, a pipe or a dumb terminal. */
export function isInteractiveTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}
