import { EditScreen } from '../editor/edit-screen.js';
import type { Rescue } from '../editor/level-file.js';
import type { Level } from '../formats/level.js';
import type { Rules, Setup } from '../run/setup.js';
import type { ScreenMaker } from '../tui/screen.js';
import { showUnsaved, warn } from './output.js';

export function editorScreen(level: Level, rules: Rules, onSaved?: (level: Level) => void): ScreenMaker {
  // The terminal has been restored by the time a screen is closed without being asked.
  const onRescued = ({ text, path }: Rescue): void => {
    if (path) warn(`rtsim: the changes that were not saved are in ${path}`);
    else showUnsaved('the changed level', text);
  };
  return (host) => new EditScreen(host, level, { rules, onSaved, onRescued });
}

/** Edits the level of a run. It keeps its own start and goals, and takes the run's only where it has none. */
export function editorOf({ level, rules, start, goals }: Setup, onSaved?: (level: Level) => void): ScreenMaker {
  const { grid } = level;
  const from = level.start ?? grid.point(start);
  const to = level.goals.length > 0 ? level.goals : goals.map((goal) => grid.point(goal));
  // A file cannot hold both on one cell.
  const clash = to.some((goal) => grid.cell(...goal) === grid.cell(...from));
  return editorScreen(clash ? level : { ...level, start: from, goals: to }, rules, onSaved);
}
