#!/usr/bin/env node
import { createRequire } from 'node:module';
import { checkNode } from './node-version.mjs';

checkNode();

// Imported as modules, these would first load every part that they offer, which takes longer than a short run.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync, writeFileSync }: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');

// build/command.mjs makes both files. V8 ignores a cache that another version of it made.
const [source, cache] = ['bundle.js', 'bundle.cache'].map((file) => new URL(file, import.meta.url));
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(source, 'utf8'), { filename: source.href, cachedData });
if (process.env.RTSIM_BUILDING) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(
  require,
  (file: string) => new URL(file, import.meta.url).href,
  (name: string) => import(name),
);
