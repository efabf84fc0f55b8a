// What rtsim and the supervisor process agree on.

/** The supervisor's descriptors for the sockets that become the program's standard input and output. */
export const [INPUT_FD, OUTPUT_FD] = [3, 4];

/**
 * Node has no synchronous read with a time limit. So the supervisor adds this byte to the program's output at this
 * interval, which makes a blocking read return. JSON text never contains the byte, so the reader can drop it.
 */
export const [TICK_BYTE, TICK_MS] = [0, 10];

/** How a program ended. The supervisor writes it to its own standard output, as one line of JSON. */
export interface ExitReport {
  readonly status?: number | null;
  readonly signal?: string | null;
  /** The system's error code, if the program could not be started. */
  readonly startError?: string;
  /** The end of what the program wrote to standard error. */
  readonly errorOutput: string;
}
