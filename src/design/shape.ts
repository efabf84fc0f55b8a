/** What a generator is asked for. */
export interface Shape {
  readonly width: number;
  readonly height: number;
  /** The width of a maze's corridors, or the side of a room. */
  readonly corridor: number;
}
