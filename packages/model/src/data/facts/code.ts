import type { Span } from './source.js';

/** What a parser has found in a source file that has tags, or that bears on tagged code. */
export interface SourceCode {
  /** `c` also stands for C++, and `javascript` for TypeScript. Absent where Weft has no parser. */
  language?: 'c' | 'python' | 'java' | 'rust' | 'go' | 'javascript';
  /** In source order, the file itself first. */
  scopes: CodeScope[];
  /** In C and C++: the variables outside of functions, and the classes that a class only names. */
  variables?: CodeScope[];
}

/** A stretch of code that a tag can stand for. The span takes in annotations, and not the comment above. */
export interface CodeScope extends Span {
  /** A `group` holds tests. A struct, a trait and their like are a `class`. `lines` is anything else. */
  form: 'file' | 'module' | 'class' | 'group' | 'function' | 'test' | 'lines';
  /** Empty for a file and for lines. */
  name: string;
  /** Where the name stands, or else the start. */
  head: Span;
  /** The names of what it stands in, outermost first: a Java package, classes, modules, a suite, groups. */
  within: string[];
  /** The name is a title in quotes, which may hold `%s` or `${x}`. */
  titled?: true;
  /** What a runner may show in place of the name. */
  shownAs?: string;
  /** It is only declared here. */
  bodiless?: true;
  /** How many parameters a function has, in the languages where that tells namesakes apart. */
  parameters?: number;
  /** The names of the classes that a class extends or implements. */
  bases?: string[];
  /** A trait, an interface or an abstract class. */
  abstract?: true;
  /** Whether test runners run the tests of a class, where its name or its form tells. */
  collected?: boolean;
  /** For a tag above `#if`: what has the same name in the other branches. */
  variants?: CodeScope[];
  /** For a tag whose code is commented out or under `#if 0`. It stands for no code. */
  disabled?: true;
  /** For a tag with no code after it, or in a file that has nothing but comments and imports. */
  vacant?: true;
  /** For a tag above a blank line or at the end of a class. What it was written for may have been deleted. */
  apart?: true;
  /** For a tag on or in a named part of a test, such as a section: the titles of the parts, outermost first. */
  part?: string[];
  /** For a tag inside a test: the conditions in the test that it stands under. A case of its part shows that those around the part held. */
  guards?: { text: string; ofBuild: boolean; aroundPart: boolean }[];
  /** A hash of the code without its layout and comments, with the conditions around it and the constants of its file that it names. Where no parser tells what a tag is on, that of the whole file. */
  digest: string;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function isRoutine({ form }: Pick<CodeScope, 'form'>): boolean {
  return form === 'function' || form === 'test';
}

/** `Pump.stop`, or `pump > stops` for titles. Without a Java package. Empty for a file and for lines. */
export function nameOfScope({ name, within, titled }: CodeScope): string {
  return [...within.filter((outer) => titled || !outer.includes('.')), name].join(titled ? ' > ' : '.');
}
