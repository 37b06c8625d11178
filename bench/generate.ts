import { Argument, program } from 'commander';
import { writeAtomically } from '../server/src/host/write';
import { generate, GENERATORS, type Generator } from './generators';

program
  .name('npm run generate --')
  .description('Writes one of the benchmark’s generated models.')
  .addArgument(new Argument('<generator>').choices(GENERATORS))
  .argument('<size>', 'nonzeros, such as 1e5; for dispatch, variables', Number)
  .argument('<file>', '.lp or .mps; for dispatch, .mod')
  .option('--feasible', 'leave out the planted mistake')
  .option('--seed <number>', 'another model of the same kind', Number, 1)
  .action((generator: Generator, size: number, file: string, options: { feasible?: boolean; seed: number }) => {
    if (!(size > 0 && size <= 1e7)) program.error('error: the size must be a number from 1 to 1e7');
    const format = /\.mps$/i.test(file) ? 'mps' : 'lp';
    writeAtomically(file, generate({ generator, size, format, ...options }).text);
  })
  .parse();
