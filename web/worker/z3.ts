// Z3's official wasm build, used only through its synchronous SMT-LIB entry. It then starts no
// thread, and so needs none of the headers that a frame in a course page cannot have.

import initZ3 from "z3-solver/build/z3-built.js";

/** All the memory that Z3 gets. Pages that it never touches cost nothing. */
const MEMORY_BYTES = 256 << 20;

/** The part of Emscripten's module that is used here. Numbers are addresses. */
interface Exports {
  HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
  _set_noop_error_handler(context: number): void;
  _Z3_mk_config(): number;
  _Z3_mk_context(config: number): number;
  _Z3_eval_smtlib2_string(context: number, commands: number): number;
}

/** One instance with its own memory. Once it has thrown, it must not be used again. */
export class Z3 {
  private readonly exports: Exports;
  private readonly context: number;

  constructor(module: WebAssembly.Module) {
    this.exports = instantiate(module);
    this.context = this.exports._Z3_mk_context(this.exports._Z3_mk_config());
    // The default handler exits. With this one, a fault is printed as `(error …)`, as natively.
    this.exports._set_noop_error_handler(this.context);
  }

  run(commands: string): string {
    const z3 = this.exports;
    const input = new TextEncoder().encode(`${commands}\0`);
    const address = z3._malloc(input.length);
    z3.HEAPU8.set(input, address);
    const output = z3._Z3_eval_smtlib2_string(this.context, address);
    z3._free(address);
    // TextDecoder refuses a view of shared memory, hence the copy.
    return new TextDecoder().decode(z3.HEAPU8.slice(output, z3.HEAPU8.indexOf(0, output)));
  }
}

/** Synchronous, so that an instance that died can be replaced in the middle of a verification. */
function instantiate(module: WebAssembly.Module): Exports {
  const options = {
    INITIAL_MEMORY: MEMORY_BYTES,
    printErr: () => undefined,
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance, module: unknown) => void,
    ) {
      const instance = new WebAssembly.Instance(module, imports);
      receive(instance, module);
      return instance.exports;
    },
  };
  // A failure to start shows as a throw from the first call.
  initZ3(options).catch(() => undefined);
  return options as unknown as Exports;
}
