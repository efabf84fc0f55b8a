import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { withFileErrors } from '../../system/files/file-error.js';
import type { PageData, SerializedPage } from '../../web/data/serialized-page.js';
import { escapeXml } from '../escape-xml.js';
import { serializePage } from './serialize-page.js';
import { subsetFonts } from './subset-fonts.js';

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><circle cx='8' cy='8' r='8' fill='#0b57d0'/>" +
  "<text x='8' y='11.5' font-size='12' font-family='sans-serif' text-anchor='middle' fill='#fff'>@</text></svg>";

/** Shown where the page's script or style sheet is not allowed to work, so it cannot rely on either. */
const BLOCKED_NOTICE =
  '<p id="blocked" class="fallback-notice"><strong>This page cannot play here, so only its text is shown.</strong> ' +
  "Either scripts are turned off, or the site's Content-Security-Policy blocks inline scripts or styles. " +
  'To watch it, <a href="" download>download the page</a> and open your copy in a browser that runs scripts.</p>';
/** It comes right after the notice, so that the notice does not show while the rest of the page downloads. */
const REMOVE_NOTICE = "if (document.querySelector('style').sheet) document.getElementById('blocked').remove();";

/**
 * Encodes a self-contained HTML page. `fallbackHtml` is the content that search engines and browsers without scripts
 * see.
 */
export async function encodeHtml(fallbackHtml: string, data: PageData): Promise<string> {
  const [script, style, licences] = ['page.js', 'page.css', 'licences.txt'].map(readBuiltAsset);
  const packed = serializePage(data);
  const serializedPage: SerializedPage = {
    ...packed,
    fonts: await subsetFonts(script + fallbackHtml + JSON.stringify(packed.data)),
  };
  const policy = [
    "default-src 'none'",
    `script-src ${cspHash(REMOVE_NOTICE)} ${cspHash(script)}`,
    `style-src ${cspHash(style)}`,
    // This allows the embedded pictures and icon. Without an icon, browsers would request one from the server.
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const language = escapeXml(data.deck.language ?? 'en');
  return [
    // A byte-order mark overrides a server's charset, which <meta charset> does not. In another encoding, the script
    // would not match its hash.
    '\ufeff<!doctype html>',
    `<html lang="${language}">`,
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="generator" content="rtsim">',
    `<title>${escapeXml(data.deck.title)}</title>`,
    `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">`,
    `<style>${style}</style>`,
    // The controls are in English, whatever the language of the talk.
    '<body lang="en">',
    BLOCKED_NOTICE,
    `<script>${REMOVE_NOTICE}</script>`,
    `<main lang="${language}">\n${fallbackHtml}\n</main>`,
    `<script type="application/json" id="page-data">${escapeForScript(JSON.stringify(serializedPage))}</script>`,
    `<script>${script}</script>`,
    `<template id="licences">\n${licences.split(/\r?\n/).map(escapeXml).join('\n')}\n</template>`,
    '</body>',
    '</html>\n',
  ].join('\n');
}

function readBuiltAsset(name: string): string {
  const path = fileURLToPath(new URL(`../../../dist/web/${name}`, import.meta.url));
  return withFileErrors('read', path, () => readFileSync(path, 'utf8')).trim();
}

function cspHash(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** Escapes JSON so that nothing in it can close its script element or begin an HTML comment. */
function escapeForScript(json: string): string {
  return json.replace(/[<\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
