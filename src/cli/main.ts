#!/usr/bin/env node
import { createRequire } from 'node:module';
import { checkNode } from './node-version.mjs';

checkNode();

// The build makes this bundle of start.ts. It is CommonJS, which Node starts faster than an ES module.
createRequire(import.meta.url)('../bundle/start.cjs');
