import { setFlagsFromString } from 'node:v8';

/** What every connection needs. */
const NODE_MODULES = ['node:assert', 'node:crypto', 'node:https', 'node:tls', 'node:zlib'];

/** For the tray app, whose code is hardly ever busy. Call it before the app's own code is compiled. */
export function setV8Flags(): void {
  // Node's own bytecode is good only under V8's default flags.
  for (const name of NODE_MODULES) process.getBuiltinModule(name);
  // The optimising compilers would hold 9 MB all day.
  setFlagsFromString('--no-turbofan --no-maglev --no-wasm-tier-up --no-wasm-dynamic-tiering');
  // For desktop/garbage.ts. Pages run in other processes, and do not get it.
  setFlagsFromString('--expose-gc');
}
