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
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const body =
    texts.join('\n\n') || `By ${author?.name ?? author ?? 'its authors'}. The package holds no licence text.`;
  return `${name} ${version} (${license})\n\n${body}\n`;
}
