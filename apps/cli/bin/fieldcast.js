#!/usr/bin/env node
require('../dist/startup/launch.js');
