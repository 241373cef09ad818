import { carriedOver } from '../project/differences.js';
import type { Project } from '../project/project.js';
import type { Page } from '../shell/view.js';
import { showClashes } from './clashes.js';
import type { Database } from './database.js';
import { readFolder } from './read-folder.js';
import type { Permitted } from './save-folder.js';
import { UnsavedWork } from './unsaved-work.js';

/** The projects that the page can show: those that it came with, and the folders that were opened in it. */
export class Shelf {
  readonly work: UnsavedWork;

  constructor(
    private readonly page: Page,
    readonly projects: Project[],
    private readonly database: Database | undefined,
  ) {
    this.work = new UnsavedWork(page, database);
  }

  /** Shows the project that was open last. */
  async start(): Promise<void> {
    this.projects.push(...((await this.database?.under<Project>(['folder'])) ?? []));
    const [last] = (await this.database?.under<string>(['last'])) ?? [];
    await this.show(this.projects.find(({ id }) => id === last) ?? this.projects[0]);
  }

  /** A folder is read anew if the browser still allows that. Otherwise, the page shows its copy. */
  async show(project: Project): Promise<void> {
    const access = await (project.folder as Permitted | undefined)?.queryPermission({ mode: 'read' });
    const fresh = access === 'granted' ? await readFolder(project.folder!).catch(() => undefined) : undefined;
    await this.load({ ...project, ...fresh });
  }

  /** Loads a project with the unsaved work of the one that has its `id`. */
  async load(project: Project): Promise<void> {
    const { files } = this.page;
    const { changes, clashes } = carriedOver(await this.work.of(project.id), project.files);
    const index = this.projects.findIndex(({ id }) => id === project.id);
    this.projects[index < 0 ? this.projects.length : index] = project;
    this.work.flush();
    files.load(project, changes);
    this.keep();
    showClashes(clashes);
  }

  /** Records the loaded project as it is now. */
  keep(): void {
    const { project } = this.page.files;
    const folder = project.read === undefined ? undefined : project;
    this.database
      ?.write([
        [['folder', project.id], folder],
        [['last'], project.id],
      ])
      .catch(() => this.page.say('The browser cannot keep a copy of this folder. After a reload, open it again.'));
    // Other tabs look for a saved file in that copy, so it is written first.
    this.work.renew();
  }

  discardChanges(): void {
    const { files } = this.page;
    files.load(files.project);
    this.keep();
  }

  /** Forgets the open folder and its unsaved work. */
  async closeFolder(): Promise<void> {
    const { id } = this.page.files.project;
    this.discardChanges();
    this.projects.splice(
      this.projects.findIndex((project) => project.id === id),
      1,
    );
    await this.show(this.projects[0]);
    await this.database?.write([[['folder', id], undefined]]);
  }
}
