import type { ProjectFile } from '../core/project-file.js';
import type { TestCase } from '../data/inputs.js';

/** A JUnit case and the results file that it is in. */
export interface Case {
  file: ProjectFile;
  testCase: TestCase;
}
