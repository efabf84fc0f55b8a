import { errorMessage } from '../formats/input-error.js';
import { createControlBar } from './controls/control-bar.js';
import { followParentSlides, isEmbedded, shareKeyboardWithParent } from './controls/embedding.js';
import { isFullScreen, watchPointerIdle } from './controls/full-screen.js';
import { createOptionsDialog } from './controls/options-dialog.js';
import { createPageBindings, type PageKeyBinding, watchKeys } from './controls/page-key-bindings.js';
import { playWhenVisible } from './controls/play-when-visible.js';
import { createSlideListDialog } from './controls/slide-list-dialog.js';
import { deserializePage } from './data/deserialize-page.js';
import { createElement } from './dom.js';
import { syncEditorAddress } from './editor/address-sync.js';
import { createEditorBar } from './editor/editor-bar.js';
import { PageState } from './page-state.js';
import { syncUrlHash } from './url-hash.js';
import { CanvasView } from './views/canvas-view.js';
import { createScreenReaderStatus } from './views/screen-reader-status.js';
import { syncTranscript } from './views/transcript.js';

// The entry point of an exported page's script. If it does not run, the page shows only its transcript.

async function start(): Promise<void> {
  const page = new PageState(
    await deserializePage(JSON.parse(document.getElementById('page-data')?.textContent ?? '')),
  );
  const { editor } = page;
  if (editor) {
    // In someone's slides or course page, a stray click or a scrolling finger must not change the run.
    editor.isOpen = !isEmbedded();
    syncEditorAddress(page, editor);
  }
  const canvasView = new CanvasView(page);
  const { classList } = document.body;
  const bindings: PageKeyBinding[] = [
    ...createPageBindings(page),
    { keys: ['?'], run: () => optionsDialog.showModal() },
  ];
  if (page.isTalk) {
    bindings.push({ keys: ['g'], help: ['g', 'all the slides'], run: () => slideListDialog.showModal() });
    classList.add('talk');
    syncUrlHash(page);
  } else if (matchMedia('(prefers-reduced-motion)').matches) page.player?.setPaused(true);
  const [optionsDialog, slideListDialog] = [createOptionsDialog(page, bindings), createSlideListDialog(page)];
  const blankOverlay = createElement('div', { class: 'blank-screen', hidden: '' });
  blankOverlay.addEventListener('click', () => page.talk.setBlank(false));
  page.subscribe(() => {
    blankOverlay.toggleAttribute('hidden', !page.talk.blank);
    classList.toggle('no-run', !page.player);
    classList.toggle('walking', page.walkView !== undefined);
    classList.toggle('zoomed', page.sceneView?.camera.isDefaultView === false);
    classList.toggle('embedded', isEmbedded() && !isFullScreen());
  });
  syncTranscript(page);
  watchKeys(page, bindings);
  watchPointerIdle(() => isFullScreen() && canvasView.hover());
  classList.remove('loading');
  document.body.prepend(...(editor ? [createEditorBar(page, editor)] : []), canvasView.element);
  document.body.append(
    createScreenReaderStatus(page),
    createControlBar(page, optionsDialog, slideListDialog),
    optionsDialog,
    slideListDialog,
    blankOverlay,
  );
  if (isEmbedded()) {
    shareKeyboardWithParent(page);
    followParentSlides(page);
  }
  playWhenVisible(page);
  page.requestRedraw();
}

// The notice is still there if a site allows scripts but blocks the style sheet, without which nothing can be laid out.
if (!document.getElementById('blocked')) {
  document.body.classList.add('live', 'loading');
  start().catch((error: unknown) => {
    document.body.classList.remove('live', 'loading');
    const fallbackMessage = `This browser cannot play the page (${errorMessage(error)}), so only its text is shown.`;
    document.body.prepend(createElement('p', { class: 'fallback-notice', role: 'alert' }, fallbackMessage));
  });
}
