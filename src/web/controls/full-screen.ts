/** How long the controls stay visible after the pointer stops moving. */
const IDLE_MS = 2500;

/** Enters or leaves full screen. If the browser refuses, as it may inside an iframe, nothing changes. */
export function setFullScreen(enabled: boolean): void {
  if (!document.fullscreenEnabled || enabled === isFullScreen()) return;
  (enabled ? document.documentElement.requestFullscreen() : document.exitFullscreen()).catch(() => {});
}

export function isFullScreen(): boolean {
  return Boolean(document.fullscreenElement);
}

/** Adds the `idle` class to the page while the pointer is still, so that the controls can be hidden in full screen. */
export function watchPointerIdle(onIdle: () => void): void {
  const { classList } = document.body;
  let timer: number | undefined;
  const onActivity = (): void => {
    classList.remove('idle');
    clearTimeout(timer);
    timer = setTimeout(() => {
      classList.add('idle');
      onIdle();
    }, IDLE_MS);
  };
  for (const name of ['pointermove', 'pointerdown', 'fullscreenchange']) document.addEventListener(name, onActivity);
}
