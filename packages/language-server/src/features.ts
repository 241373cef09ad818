import { assistFeatures } from './assist/index.js';
import type { Feature } from './feature.js';

export const features: Feature[] = [...assistFeatures];
