import { URI } from 'vscode-uri';

/** Gives each file of a workspace a path. Those of the first folder's origin keep their own, and others are under `/@1`. */
export class Places {
  private readonly origins: URI[] = [];

  pathOf(address: string): string | undefined {
    const uri = URI.parse(address);
    if (uri.scheme === 'untitled') return undefined;
    // A query may choose the branch, so it is a part of the origin.
    const origin = uri.with({ path: '/', fragment: '' });
    let index = this.origins.findIndex((known) => known.toString() === origin.toString());
    if (index < 0) index = this.origins.push(origin) - 1;
    return `${index > 0 ? `/@${index}` : ''}/${uri.path}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1');
  }

  uriOf(path: string): string {
    const [mount, index] = /^\/@(\d+)(?=\/|$)/.exec(path) ?? [];
    const other = Number(index) > 0 ? this.origins.at(Number(index)) : undefined;
    return (
      other?.with({ path: path.slice(mount!.length) || '/' }) ?? (this.origins[0] ?? URI.file('/')).with({ path })
    ).toString();
  }
}
