export { readRaw } from './files/read-raw';
export { writeAtomically } from './files/write-atomically';
export { watchFile } from './watch-file';
