#!/usr/bin/env node
const { existsSync } = require('node:fs');

// A checkout runs its own build, and an installation the copy that `prepare` made.
const packages = existsSync(`${__dirname}/../apps`) ? '../apps' : '../dist/node_modules/@fieldcast';
require(`${packages}/cli/bin/fieldcast.js`);
