import { RoomWalkStage, type WalkStage } from '../../../playback/talk/walk-stage.js';
import type { Screen, ScreenHost } from '../../io/screen.js';
import { hintedBinding, type KeyBinding, type ParentScreen } from '../key-bindings.js';
import type { HostedRoom } from '../walk/room-screen.js';
import { FORWARD_KEYS, RoundScreen } from '../walk/round-screen.js';
import { TerminalWalkView } from '../walk/walk-view.js';

/** The controls that a talk's screen gives to the walk in one of its scenes. */
export interface TalkControls extends ParentScreen {
  readonly forward: () => void;
  readonly walkAgain: () => void;
}

/**
 * Creates the presenter's screen for a scene's walk stage. For a room's walk, it returns undefined unless `hostedRoom`
 * is given.
 */
export function createWalkStageScreen(
  host: ScreenHost,
  walkStage: WalkStage,
  talk: TalkControls,
  hostedRoom?: HostedRoom,
): Screen | undefined {
  const { quit } = talk;
  const bindings = (...extraForwardKeys: string[]): KeyBinding[] => [
    hintedBinding(['pagedown', ...extraForwardKeys], ['PgDn', walkStage.nextStep.label], talk.forward),
    ...talk.bindings().filter(({ keys }) => !keys.includes('pagedown')),
  ];
  if (walkStage instanceof RoomWalkStage) {
    const again = hintedBinding(['n'], ['n', 'new round'], talk.walkAgain);
    const keys = (): KeyBinding[] => [
      ...bindings(...FORWARD_KEYS),
      ...(walkStage.round.phase === 'over' ? [again] : []),
    ];
    return (
      hostedRoom &&
      new RoundScreen(host, hostedRoom.room, walkStage.round, {
        ...hostedRoom,
        notice: hostedRoom.saveError,
        bindings: keys,
        quit,
      })
    );
  }
  const { walk, scene } = walkStage;
  const state = scene.slide && `${scene.slide.index + 1}/${scene.slide.count}`;
  return new TerminalWalkView(host, walk, () => ({
    name: 'You',
    lifted: walk.ended,
    bindings: walk.ended ? bindings('enter', 'space') : bindings(),
    scene,
    state,
    quit,
  }));
}
