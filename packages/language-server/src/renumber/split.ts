import type { Item, Location } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { Split } from '../rename/rename.js';
import { carrySideReviews } from './side-reviews.js';
import { type Sides, sideOfUse } from './sides.js';

/**
 * Divides the uses of an ID between the item that is renumbered and its twin.
 * @param side The index of the item's side.
 * @param undecided Is told of each use whose side cannot be told. It stays as it is.
 */
export function splitBySide(
  home: Workspace,
  [item, twin]: [Item, Item],
  sides: Sides | undefined,
  side: number,
  undecided: (path: string, place: Location, line: string) => void,
): Split {
  const { id } = item;
  const [own, other] = [item, twin].map(({ file, fact }) => ({ path: home.diskPath(file), fact }));
  return {
    twin,
    takes(path, file, place) {
      const isIn = ({ path: where, fact }: typeof own): boolean =>
        path === where && fact.start <= place.start && place.end <= fact.end;
      if (isIn(own) || isIn(other)) return isIn(own);
      // The sides are states of one project, and know nothing of the files of another around it.
      const name = home.fileAt(path);
      const known = name && !name.library ? home.project.file(name.path) : undefined;
      const found = sides && known && sideOfUse(sides, home.project, id, known, place);
      const location = file.locate(place);
      if (found === undefined) undecided(path, location, file.lines.lineText(location.line));
      return found === side;
    },
    carryReviews: (lock, workspace, name) =>
      workspace === home && sides ? carrySideReviews(lock, sides, side, id, id.slice(0, -item.name.length) + name) : [],
  };
}
