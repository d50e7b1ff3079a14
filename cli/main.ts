#!/usr/bin/env node
import { runCommandLine } from './command-line';
import { tuneCompiler } from './tune-compiler';

tuneCompiler(process.argv[2]);
void runCommandLine(process.argv.slice(2), process).then((status) => {
  process.exitCode = status;
});
