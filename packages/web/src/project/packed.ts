import { unzipSync } from 'fflate';
import { bytesOf } from '../embedded.js';
import type { Project } from './project.js';

/** What `weft web` writes into the page for each project. */
interface PackedProject extends Omit<Project, 'id' | 'files'> {
  /** A zip archive, in Base64. */
  files: string;
}

export function packedProjects(): Project[] {
  const packed: PackedProject[] = JSON.parse(document.getElementById('projects')!.textContent!);
  return packed.map(({ files, ...rest }) => ({
    ...rest,
    id: `page/${rest.name}`,
    files: new Map(Object.entries(unzipSync(bytesOf(files)))),
  }));
}
