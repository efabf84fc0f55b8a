/** The dimensions of a level to generate, in cells. */
export interface LevelDimensions {
  readonly width: number;
  readonly height: number;
  /** The width of a maze's corridors, or the side length of a room. */
  readonly corridor: number;
}
