/** Whether a stream leads to a terminal that can be drawn over, and not to a file, a pipe or a teletype. */
export function isLiveTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}
