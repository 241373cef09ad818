import type { Feature } from '../feature.js';

export const assistFeatures: Feature[] = [];
