/** The AssemblyScript built-ins that arrays.wasm.ts uses, declared for `tsc`. No other file may call them. */
type i8 = number;
declare const ASC_NO_ASSERT: boolean;
declare const heap: { alloc(bytes: usize): usize; free(address: usize): void };
declare const memory: {
  copy(target: usize, source: usize, bytes: usize): void;
  fill(target: usize, value: i32, bytes: usize): void;
};
declare function assert(holds: boolean, claim: string): void;
declare function unreachable(): never;
declare function changetype<Target>(value: unknown): Target;
declare function load<Item>(address: usize): Item;
declare function store<Item>(address: usize, value: Item): void;
