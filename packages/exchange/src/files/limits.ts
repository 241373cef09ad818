/** The most that a delivery may take up, packed or unpacked. */
export const MAX_BYTES = 500_000_000;
export const MAX_BYTES_TEXT = '500 MB';
export const MAX_ENTRIES = 100_000;
/** Elements or JSON values within each other. It keeps every recursion over a delivery far from the stack's end. */
export const MAX_DEPTH = 400;

/** Excel takes a longer cell for a damaged file. */
export const MAX_CELL = 32_767;
