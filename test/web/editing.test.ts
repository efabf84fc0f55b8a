import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  eventually,
  expectTimelineAt,
  hasBrowser,
  PHONE,
  paintedOn,
  press,
  shows,
  useBrowser,
  writeTempFile,
} from '../support/browser.js';
import { exportFile } from '../support/commands.js';

// Tests how the browser's events reach the editor. Its logic is tested without a browser, in run-editor.test.ts.

const open = useBrowser();
const ROWS = ['.......', '...#...', 'S..#..G', '.......'];

async function openLevel(device, ...flags) {
  const level = writeTempFile('hall.txt', `algo: LSS\n\n${ROWS.join('\n')}\n`);
  return open((await exportFile(['record', level, '--paused', ...flags])).path, device);
}

/** Finds a cell such as B4 in the window, from the letters and numbers beside the first map. */
async function findCell(page, [row, column]) {
  const painted = await paintedOn(page);
  const rowLabel = painted.find(({ text }) => text === row);
  const columnLabel = painted.slice(painted.indexOf(rowLabel)).find(({ text }) => text === column);
  return { x: columnLabel.x + columnLabel.width / 2, y: rowLabel.y + rowLabel.height / 2 };
}

async function downloadRows(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download').click()]);
  expect(download.suggestedFilename()).toMatch(/^hall(-edited)?\.txt$/);
  return readFileSync(await download.path(), 'utf8')
    .trim()
    .split('\n')
    .slice(-ROWS.length);
}

const hashOf = (page) => page.evaluate(() => location.hash);

describe.skipIf(!hasBrowser)('editing the page of a run', () => {
  test('with a mouse and the keys, and through its address', async () => {
    const page = await openLevel(undefined, '--caption', 'A caption that is long enough to need two lines. '.repeat(2));
    await page.getByText('Draw or erase walls').waitFor();
    const [from, to] = [await findCell(page, 'A6'), await findCell(page, 'D6')];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y);
    // The race is redone before the button is released, and the map stays under the pointer.
    await shows(page, 'no path');
    expect(await findCell(page, 'D6')).toEqual(to);
    await page.mouse.up();
    await page.getByText('No path leads from the start to a goal. Erase').waitFor();

    await press(page, 'e', 'ArrowRight', 'g', 'ArrowUp', ' ', 'Escape');
    await expectTimelineAt(page, 'move 1 of 1');
    await page.getByText('+ Add').click();
    await page.getByLabel('Algorithm 2', { exact: true }).selectOption('daRTAA*');
    await page.getByLabel('Lookahead').selectOption('k = 8');
    await eventually(() => hashOf(page)).toMatch(/^#algo=LSS,daRTAA&k=8&goal=1,2&check=/);
    const edited = ['.....#.', '.#.#.#.', 'SG.#.#.', '.....#.'];
    await page.reload();
    await shows(page, /hall \(edited\).*daRTAA\*/);
    expect(await downloadRows(page)).toEqual(edited);

    await page.getByText('Reset', { exact: true }).click();
    await shows(page, 'A caption');
    expect([await hashOf(page), await downloadRows(page)]).toEqual(['', ROWS]);
    await page.goBack();
    await shows(page, 'hall (edited)');

    await page.evaluate(() => location.assign('#algo=<img src=x>'));
    await page.getByText(/this is the original run.*<img src=x>/).waitFor();
    await shows(page, 'A caption');
  });

  test('with a finger, where a pinch draws nothing', async () => {
    const page = await openLevel(PHONE);
    const session = await page.context().newCDPSession(page);
    const touch = async (...strokes) => {
      const cellsAt = (i) => Promise.all(strokes.map((stroke) => findCell(page, stroke[i])));
      const [from, to] = [await cellsAt(0), await cellsAt(1)];
      await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: from });
      await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: to });
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    await touch(['C4', 'C4']);
    await expectTimelineAt(page, 'move 6 of 6');
    await touch(['C1', 'C3']);
    await expectTimelineAt(page, 'move 4 of 4');
    await touch(['A2', 'A1'], ['A6', 'A7']);
    expect(await downloadRows(page)).toEqual(['.......', '...#...', '..S...G', '.......']);
  });
});
