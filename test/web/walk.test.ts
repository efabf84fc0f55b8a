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
  wordsOn,
  writeTempFile,
} from '../support/browser.js';
import { exportFile } from '../support/commands.js';
import { fenced } from '../support/talks.js';

const open = useBrowser();
const TALK = `${fenced('level: fig12\nwalk: yes\nalgo: LSS\ncaption: Try it')}\n---\n\nAfterwards`;
const pageOf = async (device) => open((await exportFile(['demo', writeTempFile('a.md', TALK)])).path, device);
const says = (page, words) => eventually(() => page.getByRole('status').textContent()).toContain(words);

describe.skipIf(!hasBrowser)('a page', () => {
  test('is walked by keys, and its timeline holds a route that is longer than the run', async () => {
    const page = await pageOf();
    await says(page, 'You are at E3, and G is at E1. Free: up, down.');
    expect(await wordsOn(page)).not.toMatch(/optimal \d/);
    await press(page, 'Shift+ArrowUp', ...'sssssjhh', 'ArrowUp', 'w', 'ArrowUp', 'ArrowLeft');
    await shows(page, /You arrived in 14 moves/);
    await press(page, 'PageDown');
    await expectTimelineAt(page, 'move 14 of 14');
    await shows(page, /Your route/);
  });

  test('is walked by swipes and taps', async () => {
    const page = await pageOf(PHONE);
    const touch = await page.context().newCDPSession(page);
    for (const [dx, dy] of [
      [0, 40],
      [-40, 0],
      [-40, 0],
    ]) {
      for (const [i, type] of ['touchStart', 'touchMove', 'touchMove', 'touchEnd'].entries()) {
        await touch.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: i < 3 ? [{ x: 200 + i * dx, y: 300 + i * dy }] : [],
        });
      }
    }
    await says(page, 'You are at F1');
    const goal = (await paintedOn(page)).findLast(({ text }) => text === 'G');
    await page.touchscreen.tap(goal.x + goal.width / 2, goal.y + goal.height / 2);
    await says(page, 'You arrived in 4 moves');
  });
});
