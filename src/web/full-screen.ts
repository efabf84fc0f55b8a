/** How long the controls stay after the pointer has stopped. */
const IDLE_MS = 2500;

/** A browser may refuse, as inside a frame, and then the page stays as it is. */
export function setFullScreen(wanted: boolean): void {
  if (!document.fullscreenEnabled || wanted === isFullScreen()) return;
  (wanted ? document.documentElement.requestFullscreen() : document.exitFullscreen()).catch(() => {});
}

export function isFullScreen(): boolean {
  return Boolean(document.fullscreenElement);
}

/** Marks the page as idle while no pointer moves, so that a full screen can put its controls away. */
export function watchIdleness(onIdle: () => void): void {
  const { classList } = document.body;
  let timer: number | undefined;
  const wake = (): void => {
    classList.remove('idle');
    clearTimeout(timer);
    timer = setTimeout(() => {
      classList.add('idle');
      onIdle();
    }, IDLE_MS);
  };
  for (const name of ['pointermove', 'pointerdown', 'fullscreenchange']) document.addEventListener(name, wake);
}
