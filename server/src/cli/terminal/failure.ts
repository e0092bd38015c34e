/** By name, so that reporting an error loads none of the modules that throw them. */
const WRITTEN_FOR_USERS = new Set([
  'Refused',
  'FileError',
  'OptionError',
  'CountRefusedError',
  'ExternalSolverError',
  'InternalError',
  'ModelCheckError',
]);

const WAY_ON = 'Hand the file to an external solver instead, such as with --external kissat.';

export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return `clausal: Internal error: ${String(error)}`;
  if (WRITTEN_FOR_USERS.has(error.name)) return `clausal: ${error.message}`;
  if (error.name === 'MemoryLimitError')
    return `clausal: ${error.message} --memory-limit sets it, up to 4096. ${WAY_ON}`;
  if (
    error instanceof RangeError &&
    /allocation failed|could not allocate|out of memory/i.test(error.message)
  )
    return `clausal: The machine has run out of memory. ${WAY_ON}`;
  const detail = process.env.CLAUSAL_TRACE ? error.stack : error.message;
  return `clausal: Internal error: ${detail}\nPlease report this, with the file. CLAUSAL_TRACE=1 shows where it happened.`;
}
