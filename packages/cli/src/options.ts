import { Option } from 'commander';

/** What `resultsOption`, `environmentOption` and `productOption` add to a command's options. */
export interface ProjectOptions {
  results?: string[];
  /** Leaves out the results that `weft.json` names. */
  onlyResults?: boolean;
  environment?: string;
  product?: string;
  /** `check` sets it, and is the only command that writes the cache. */
  cache?: boolean;
  /** The command answers for every configuration of a project that has no product, and not for the defaults. */
  coversFamily?: true;
}

export function resultsOption(): Option {
  return new Option('--results <glob>', 'JUnit files to take test results from; may be repeated').argParser(
    (glob: string, earlier: string[] = []) => [...earlier, glob],
  );
}

export function environmentOption(): Option {
  return new Option('--environment <name>', 'the environment in which those results were obtained');
}

export function productOption(): Option {
  return new Option('--product <name>', 'see the project as if it were written for this product alone');
}

/** The first format is the default. */
export function formatOption(...formats: string[]): Option {
  return new Option('--format <format>', 'how to print the result').choices(formats).default(formats[0]);
}

export function forceOption(): Option {
  return new Option('--force', 'overwrite files that this command did not write');
}
