export { type PreviewOptions, renderPreview } from './preview.js';
export type { ReadImage } from './text/images.js';
