// Copies the DejaVu faces that rtsim uses into dist/fonts, with their licence. The whole package is three times as large.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { FONT_FACES, resolveFontFile } from '../../dist/system/skia.js';
import { ROOT } from './licences.mjs';

const source = join(ROOT, 'node_modules/dejavu-fonts-ttf');

mkdirSync(join(ROOT, 'dist/fonts'), { recursive: true });
for (const face of FONT_FACES) copyFileSync(join(source, `ttf/DejaVu${face}.ttf`), resolveFontFile(face));
copyFileSync(join(source, 'LICENSE'), join(ROOT, 'dist/fonts/LICENSE'));
