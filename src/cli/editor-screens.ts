import type { Level } from '../formats/levels/level.js';
import type { RunRules, Setup } from '../run/setup.js';
import type { RecoveryCopy } from '../terminal/editor/edited-file.js';
import { EditorScreen } from '../terminal/editor/editor-screen.js';
import type { ScreenFactory } from '../terminal/io/screen.js';
import { printToStderr, printUnsavedText } from './output/print.js';

/** Creates the level editor, and tells the user where unsaved changes went if it is forced to close. */
export function createEditorScreen(level: Level, rules: RunRules, onSaved?: (level: Level) => void): ScreenFactory {
  // This can print safely: when the editor is forced to close, the terminal has already been restored.
  const onRecoverySaved = ({ text, path }: RecoveryCopy): void => {
    if (path) printToStderr(`rtsim: the changes that were not saved are in ${path}`);
    else printUnsavedText('the changed level', text);
  };
  return (host) => new EditorScreen(host, level, { rules, onSaved, onRecoverySaved });
}

/**
 * Creates an editor for the level of a run. The level keeps its own start and goals, and uses the run's only if it has
 * none.
 */
export function createEditorForRun(
  { level, rules, start, goals }: Setup,
  onSaved?: (level: Level) => void,
): ScreenFactory {
  const { grid } = level;
  const from = level.start ?? grid.point(start);
  const to = level.goals.length > 0 ? level.goals : goals.map((goal) => grid.point(goal));
  // A level file cannot have the start and a goal on the same cell.
  const startsOnGoal = to.some((goal) => grid.cell(...goal) === grid.cell(...from));
  return createEditorScreen(startsOnGoal ? level : { ...level, start: from, goals: to }, rules, onSaved);
}
