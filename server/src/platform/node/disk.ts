export { readChunks } from './files/read-chunks';
export { writeAtomically } from './files/write-atomically';
