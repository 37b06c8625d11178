// Builds everything that ships into dist/. Names on the command line pick bundles.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bundle, EVERYTHING } from './bundles.mjs';
import { writeLicenses } from './licenses.mjs';
import { ROOT } from './project.mjs';

const DIST = join(ROOT, 'dist');
/** The API's public types stand in these modules alone. */
const DECLARED = ['api', 'report/json-types'];

async function writeDeclarations() {
  const { default: typescript } = await import('typescript');
  for (const name of DECLARED) {
    const source = readFileSync(join(ROOT, 'server/src', `${name}.ts`), 'utf8');
    const { outputText, diagnostics } = typescript.transpileDeclaration(source, {});
    if (diagnostics.length > 0) throw new Error(`${name}.ts: ${diagnostics[0].messageText}`);
    mkdirSync(dirname(join(DIST, name)), { recursive: true });
    writeFileSync(join(DIST, `${name}.d.ts`), outputText);
  }
}

const names = process.argv.slice(2);
const unknown = names.find((name) => !(name in EVERYTHING));
if (unknown) throw new Error(`There is no bundle "${unknown}". Choose from ${Object.keys(EVERYTHING).join(', ')}.`);
if (names.length > 0) {
  await bundle(Object.fromEntries(names.map((name) => [name, EVERYTHING[name]])), DIST);
} else {
  writeLicenses(await bundle(EVERYTHING, DIST), DIST);
  await writeDeclarations();
}
