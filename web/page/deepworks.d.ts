// What the game exports, from `src/game/browser`. wasm-bindgen writes the module itself.

export default function init(options: { module_or_path: Promise<Response> | Uint8Array }): Promise<unknown>;
export function play(address: string, board: string | undefined): void;
export function followLink(fragment: string): void;
export function giveFile(name: string, bytes: Uint8Array): void;
export function paste(text: string): void;
export function storageChanged(key: string): void;
export function verdict(level: string, names: string[], texts: string[]): string;
