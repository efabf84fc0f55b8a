import { messageOf } from '../formats/input-error.js';
import { followAddress } from './address.js';
import { bar } from './bar.js';
import { contentsPanel } from './contents.js';
import { element } from './dom.js';
import { isFullScreen, watchIdleness } from './full-screen.js';
import { type Binding, bindingsOf, watchKeys } from './keys.js';
import { narrator } from './narrator.js';
import { optionsPanel } from './options.js';
import { playWhenVisible } from './play-when-visible.js';
import { Show } from './show.js';
import { Stage } from './stage.js';
import { unpack } from './unpack.js';
import { followWords } from './words.js';

// The script of an exported page. Without it, the page is its words.

async function start(): Promise<void> {
  const show = new Show(await unpack(JSON.parse(document.getElementById('parcel')?.textContent ?? '')));
  const stage = new Stage(show);
  const { classList } = document.body;
  const bindings: Binding[] = [...bindingsOf(show), { keys: ['?'], run: () => options.showModal() }];
  if (show.isTalk) {
    bindings.push({ keys: ['g'], help: ['g', 'all the slides'], run: () => contents.showModal() });
    classList.add('talk');
    followAddress(show);
  } else if (matchMedia('(prefers-reduced-motion)').matches) show.player?.setPaused(true);
  const [options, contents] = [optionsPanel(show, bindings), contentsPanel(show)];
  const curtain = element('div', { class: 'curtain', hidden: '' });
  curtain.addEventListener('click', () => show.talk.setBlank(false));
  show.watch(() => {
    curtain.toggleAttribute('hidden', !show.talk.blank);
    classList.toggle('no-run', !show.player);
    classList.toggle('walking', show.walk !== undefined);
    classList.toggle('zoomed', show.view?.camera.isHome === false);
    classList.toggle('framed', window.parent !== window && !isFullScreen());
  });
  followWords(show);
  watchKeys(show, bindings);
  watchIdleness(() => isFullScreen() && stage.hover());
  classList.remove('loading');
  document.body.prepend(stage.element);
  document.body.append(narrator(show), bar(show, options, contents), options, contents, curtain);
  playWhenVisible(show);
  show.changed();
}

// The notice is still there if a site allows scripts but blocks the style sheet, without which nothing can be laid out.
if (!document.getElementById('blocked')) {
  document.body.classList.add('live', 'loading');
  start().catch((error: unknown) => {
    document.body.classList.remove('live', 'loading');
    const excuse = `This browser cannot play the page (${messageOf(error)}), so here are its words.`;
    document.body.prepend(element('p', { class: 'excuse', role: 'alert' }, excuse));
  });
}
