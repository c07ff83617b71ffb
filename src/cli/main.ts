#!/usr/bin/env node
import { run } from './program.js';

const status = await run(process.argv.slice(2));
// A rules module may hold a database connection open, so the process does not wait to fall idle.
process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));
