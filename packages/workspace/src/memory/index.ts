export { type MemoryFiles, type MemoryHost, memoryHost } from './memory-host.js';
