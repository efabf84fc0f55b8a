/** Time for a user's module to finish work that it has under way, such as writing a log. */
const GRACE_MS = 500;

/**
 * Call this when a command is done. Node exits by itself unless a user's module has left something open, such as a
 * timer, a socket or a child process. In that case this ends the process, once all output has been written.
 */
export function exitSoon(): void {
  setTimeout(async () => {
    await Promise.all([process.stdout, process.stderr].map(flushed));
    process.exit();
  }, GRACE_MS).unref();
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  return stream.writableLength > 0 ? new Promise((resolve) => stream.write('', resolve)) : undefined;
}
