#!/usr/bin/env node
import { loadBundle } from './launch.js';

await loadBundle().main(process.argv.slice(2));
