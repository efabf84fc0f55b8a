import type { Position } from '../playback/moment.js';
import type { Route } from '../playback/replay.js';
import { including, type Region } from '../world/region.js';

/** What playing a scene through has told, so that its picture can be steady from the first move. */
export interface Survey {
  /** The end of each trial. */
  readonly ends: readonly Position[];
  /** All of the map that it comes to use. */
  readonly region: Region;
  /** The top that its heat scale reaches. */
  readonly leastTop: number;
}

/** The survey of a scene of one trial, once a person's route has joined its race. */
export function surveyWith(survey: Survey, route: Route | undefined): Survey {
  if (!route) return survey;
  const ends = survey.ends.map(({ trial, move }) => ({ trial, move: Math.max(move, route.path.length - 1) }));
  return { ...survey, ends, region: route.path.reduce((region, point) => including(region, ...point), survey.region) };
}
