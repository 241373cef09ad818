export { type PreviewOptions, renderPreview } from './preview.js';
export { renderReport, type Report, type ReportOptions } from './site/render-site.js';
export type { ReadImage } from './text/images.js';
