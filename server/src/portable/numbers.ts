/** AssemblyScript's number types, as `tsc` sees them. The WebAssembly build has them built in. */
declare global {
  type i32 = number;
  type f64 = number;
  type usize = number;
}

export {};
