import { RoomWalking, type Walking } from '../talk/walking.js';
import { type Binding, type Holder, hinted } from './key-table.js';
import type { Hall } from './room-screen.js';
import { FORWARD_KEYS, RoundScreen } from './round-screen.js';
import type { Host, Screen } from './screen.js';
import { WalkPad } from './walk-pad.js';

/** What a talk's screen lends to the walk in one of its scenes. */
export interface TalkKeys extends Holder {
  readonly forward: () => void;
  readonly walkAgain: () => void;
}

/** The presenter's screen while a scene is being walked. A room's needs its `hall`. */
export function talkWalkScreen(host: Host, walking: Walking, talk: TalkKeys, hall?: Hall): Screen | undefined {
  const { quit } = talk;
  const bindings = (...others: string[]): Binding[] => [
    hinted(['pagedown', ...others], ['PgDn', walking.onward.words], talk.forward),
    ...talk.bindings().filter(({ keys }) => !keys.includes('pagedown')),
  ];
  if (walking instanceof RoomWalking) {
    const again = hinted(['n'], ['n', 'new round'], talk.walkAgain);
    const keys = (): Binding[] => [...bindings(...FORWARD_KEYS), ...(walking.round.phase === 'over' ? [again] : [])];
    return (
      hall && new RoundScreen(host, hall.room, walking.round, { ...hall, notice: hall.trouble, bindings: keys, quit })
    );
  }
  const { walk, scene } = walking;
  const state = scene.slide && `${scene.slide.index + 1}/${scene.slide.count}`;
  return new WalkPad(host, walk, () => ({
    name: 'You',
    lifted: walk.ended,
    bindings: walk.ended ? bindings('enter', 'space') : bindings(),
    scene,
    state,
    quit,
  }));
}
