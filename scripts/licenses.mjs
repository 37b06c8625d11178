import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, ROOT } from './project.mjs';

/** Writes LICENSES.txt: the licence of every npm package that one of the bundled sources belongs to. */
export function writeLicenses(sources, folder) {
  const packages = new Set(sources.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const sections = new Set([...packages].sort().map((path) => licenseOf(join(ROOT, path))));
  writeFileSync(join(folder, 'LICENSES.txt'), [...sections].join(`\n${'-'.repeat(80)}\n\n`));
}

function licenseOf(folder) {
  const { name, version, license, author } = readJson(join(folder, 'package.json'));
  const files = readdirSync(folder).filter((file) => /^(un)?licen[sc]e|^copyright|notice/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0 && license !== 'MIT') throw new Error(`${name} holds no licence text to ship with it.`);
  const body = texts.join('\n\n') || mitLicenseOf(author?.name ?? author ?? `the authors of ${name}`);
  return `${name} ${version} (${license})\n\n${body}\n`;
}

/** For a package that names the MIT licence but leaves out its text. */
function mitLicenseOf(holder) {
  return readFileSync(join(ROOT, 'LICENSE'), 'utf8')
    .replace(/^Copyright.*/m, `Copyright (c) ${holder}`)
    .trim();
}
