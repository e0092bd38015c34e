/** The engine's entry point: all that the WebAssembly module exports. solver/kernel wraps it. */
export * from './host/driving';
export * from './host/inspection';
export { renew } from './host/instance';
export * from './host/rankings';
export * from './host/sharing';
export * from './host/solving';
