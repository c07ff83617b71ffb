// Lists a folder's footprints in index.json, and leaves a scratch file for the plan's last task to clear.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { argv, stdout } from 'node:process';

const folder = argv[2];
const footprints = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.csv'));
writeFileSync(join(folder, 'index.json'), JSON.stringify(footprints.sort()));
writeFileSync(join(folder, 'index.tmp'), '');
stdout.write(`Indexed ${footprints.length} footprints\n`);
