import { inflateSync } from 'fflate';

export function bytesOf(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

const addresses = new Map<string, string>();

/** Starts one of the scripts that the page holds in compressed form. */
export function startWorker(name: string): Worker {
  if (!addresses.has(name)) {
    const script = inflateSync(bytesOf(document.getElementById(`worker-${name}`)!.textContent!));
    addresses.set(name, URL.createObjectURL(new Blob([script as BlobPart], { type: 'text/javascript' })));
  }
  return new Worker(addresses.get(name)!);
}
