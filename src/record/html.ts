import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { tryTo } from '../files/file-error.js';
import type { Cargo, Parcel } from '../web/parcel.js';
import { fontsFor } from './html-fonts.js';
import { pack } from './html-packing.js';
import { escapeXml } from './markup.js';

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><circle cx='8' cy='8' r='8' fill='#0b57d0'/>" +
  "<text x='8' y='11.5' font-size='12' font-family='sans-serif' text-anchor='middle' fill='#fff'>@</text></svg>";

/** Shown where the page's script or style sheet is not allowed to work, so it cannot rely on either. */
const BLOCKED_NOTICE =
  '<p id="blocked" class="excuse"><strong>This page cannot play here, so only its text is shown.</strong> ' +
  "Either scripts are turned off, or the site's Content-Security-Policy blocks inline scripts or styles. " +
  'To watch it, <a href="" download>download the page</a> and open your copy in a browser that runs scripts.</p>';
/** It comes right after the notice, so that the notice does not show while the rest of the page downloads. */
const REMOVE_NOTICE = "if (document.querySelector('style').sheet) document.getElementById('blocked').remove();";

/** One HTML file that needs nothing else. `words` is markup: what the page says with no script, and to a search. */
export async function encodeHtml(words: string, cargo: Cargo): Promise<string> {
  const [script, style, licences] = ['page.js', 'page.css', 'licences.txt'].map(built);
  const packed = pack(cargo);
  const parcel: Parcel = { ...packed, fonts: await fontsFor(script + words + JSON.stringify(packed.cargo)) };
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(REMOVE_NOTICE)} ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    // For the icon, without which a browser asks for one.
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const language = escapeXml(cargo.deck.language ?? 'en');
  return [
    // A byte-order mark overrides a server's charset, which <meta charset> does not. In another encoding, the script
    // would not match its hash.
    '\ufeff<!doctype html>',
    `<html lang="${language}">`,
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="generator" content="rtsim">',
    `<title>${escapeXml(cargo.deck.title)}</title>`,
    `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">`,
    `<style>${style}</style>`,
    // The controls are in English, whatever the language of the talk.
    '<body lang="en">',
    BLOCKED_NOTICE,
    `<script>${REMOVE_NOTICE}</script>`,
    `<main lang="${language}">\n${words}\n</main>`,
    `<script type="application/json" id="parcel">${scriptSafe(JSON.stringify(parcel))}</script>`,
    `<script>${script}</script>`,
    `<template id="licences">\n${licences.split(/\r?\n/).map(escapeXml).join('\n')}\n</template>`,
    '</body>',
    '</html>\n',
  ].join('\n');
}

function built(name: string): string {
  const path = fileURLToPath(new URL(`../../dist/web/${name}`, import.meta.url));
  return tryTo('read', path, () => readFileSync(path, 'utf8')).trim();
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** JSON in which nothing can end its script, or begin a comment. */
function scriptSafe(json: string): string {
  return json.replace(/[<\u2028\u2029]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
