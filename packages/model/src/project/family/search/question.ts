import type { Item } from '../../../core/entities/entity.js';
import type { ProjectFile } from '../../../core/project-file.js';
import type { Condition } from '../../../data/condition.js';
import type { Span } from '../../../data/facts/source.js';
import type { Variation } from '../variations/variation.js';

/** Something that may come out differently from one configuration to another. */
export interface Question {
  file: ProjectFile;
  span: Span;
  /** What it is about, for the message: `This constraint of SYS-1`. */
  subject: string;
  /** The item whose verdict may rest on it. */
  item?: Item;
  /** Where it arises. */
  given: Condition;
  /** Two configurations in which these come out alike give the same answer. */
  distinctions?: readonly Condition[];
  /** A value that may have a fault. */
  value?: Variation;
  /** For a value that must be true: whether the question is where it is not, or where it is but is doubtful. */
  seeks?: 'failures' | 'doubts';
  /** No diagnostic rests on it, but only a verdict. */
  isForVerdict?: true;
}
