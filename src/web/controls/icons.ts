const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** SVG path data for each icon, in a 24 × 24 box. */
const ICON_PATHS = {
  play: 'M8 5v14l11-7z',
  pause: 'M7 5h2.5v14H7zM14.5 5H17v14h-2.5z',
  replay: 'M5 12a7 7 0 1 0 2.2-5.1L4.5 9.5M4.5 4.5v5h5',
  stepBack: 'M7 6v12M18 6v12l-8-6z',
  stepForward: 'M17 6v12M6 6v12l8-6z',
  back: 'M15 5l-7 7 7 7',
  forward: 'M9 5l7 7-7 7',
  options: 'M4 7h9m4 0h3M4 17h3m4 0h9M13 7a2 2 0 1 0 4 0 2 2 0 1 0-4 0M7 17a2 2 0 1 0 4 0 2 2 0 1 0-4 0',
  theme: 'M12 4a8 8 0 1 0 0 16 8 8 0 1 0 0-16zM12 4v16M15 5v14M18 7v10',
  fullScreen: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  transcript: 'M5 6h14M5 12h14M5 18h9',
  edit: 'M4 20l1-5L16 4l4 4L9 19zM13 7l4 4',
  close: 'M6 6l12 12M18 6L6 18',
} as const;

export type IconName = keyof typeof ICON_PATHS;

export function createIcon(name: IconName): SVGElement {
  const [svg, path] = [document.createElementNS(SVG_NAMESPACE, 'svg'), document.createElementNS(SVG_NAMESPACE, 'path')];
  path.setAttribute('d', ICON_PATHS[name]);
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('aria-hidden', 'true');
  svg.setAttribute('class', name);
  svg.append(path);
  return svg;
}
