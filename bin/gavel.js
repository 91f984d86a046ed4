#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const main = join(__dirname, '..', 'dist', 'apps', 'cli', 'src', 'main.js');
if (existsSync(main)) {
  require(main);
} else {
  console.error('gavel: not built yet. Run "npm run build" in its folder.');
  process.exitCode = 2;
}
