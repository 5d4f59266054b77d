import { reportFailure } from '@fieldcast/command';
import { readPlainLine } from './convert/plain-line';
import { runConvert } from './convert/run-convert';

const plain = readPlainLine(process.argv.slice(2));
(plain ? runConvert(...plain) : import('./program.js').then(({ runProgram }) => runProgram())).catch(
  reportFailure,
);
