// Compiles server/kernels into the module that numerics/ldl imports. With --check, fails if that module is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const TARGET = 'server/src/numerics/ldl/kernel-binary.ts';

let binary;
const flags = [
  '-O3',
  '--converge',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--importMemory',
  '--noExportMemory',
  '--noAssert',
];
const { error, stderr } = await asc.main(['server/kernels/ldl.ts', '--outFile', 'ldl.wasm', ...flags], {
  writeFile: (_name, content) => void (binary = Buffer.from(content)),
});
if (error) throw new Error(stderr.toString());

const text = `// Generated from server/kernels by \`npm run kernels\`. Committed so that the source runs with no build step.
export const KERNEL_BASE64: string =
  '${binary.toString('base64')}';
`;
if (!process.argv.includes('--check')) writeFileSync(TARGET, text);
else if (readFileSync(TARGET, 'utf8').replaceAll('\r', '') !== text)
  throw new Error(`${TARGET} is out of date: run npm run kernels.`);
