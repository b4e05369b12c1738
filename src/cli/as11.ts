#!/usr/bin/env node
import { main } from './main.js';

await main(['as11', ...process.argv.slice(2)]);
