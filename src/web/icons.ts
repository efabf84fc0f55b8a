const SVG = 'http://www.w3.org/2000/svg';

/** Outlines in a square of 24. */
const ICONS = {
  play: 'M8 5v14l11-7z',
  pause: 'M7 5h2.5v14H7zM14.5 5H17v14h-2.5z',
  replay: 'M5 12a7 7 0 1 0 2.2-5.1L4.5 9.5M4.5 4.5v5h5',
  stepBack: 'M7 6v12M18 6v12l-8-6z',
  stepOn: 'M17 6v12M6 6v12l8-6z',
  back: 'M15 5l-7 7 7 7',
  forward: 'M9 5l7 7-7 7',
  options: 'M4 7h9m4 0h3M4 17h3m4 0h9M13 7a2 2 0 1 0 4 0 2 2 0 1 0-4 0M7 17a2 2 0 1 0 4 0 2 2 0 1 0-4 0',
  theme: 'M12 4a8 8 0 1 0 0 16 8 8 0 1 0 0-16zM12 4v16M15 5v14M18 7v10',
  fullScreen: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  words: 'M5 6h14M5 12h14M5 18h9',
  close: 'M6 6l12 12M18 6L6 18',
} as const;

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): SVGElement {
  const [picture, path] = [document.createElementNS(SVG, 'svg'), document.createElementNS(SVG, 'path')];
  path.setAttribute('d', ICONS[name]);
  picture.setAttribute('viewBox', '0 0 24 24');
  picture.setAttribute('aria-hidden', 'true');
  picture.setAttribute('class', name);
  picture.append(path);
  return picture;
}
