/** Fields that hold sentences for people. They must stay, and may be reworded. */
const PROSE = new Set(['message', 'hint', 'label', 'reasons', 'caveats']);

/** Where today's data would break a program that reads the release's. An object may gain fields, and nothing else may change. */
export function differences(released, now, path = '') {
  const changed = [`${path} was ${shown(released)}, and is ${shown(now)}`];
  if (shapeOf(released) !== shapeOf(now)) return changed;
  if (shapeOf(released) === 'list') {
    if (released.length !== now.length) return changed;
    return released.flatMap((element, index) => differences(element, now[index], `${path}[${index}]`));
  }
  if (shapeOf(released) === 'object') {
    return Object.entries(released).flatMap(([key, value]) =>
      (PROSE.has(key) ? proseDifferences : differences)(value, now[key], `${path}.${key}`),
    );
  }
  return released === now ? [] : changed;
}

function proseDifferences(released, now, path) {
  const isEmpty = (prose) => Object.keys(prose).length === 0;
  const kept = shapeOf(released) === shapeOf(now) && isEmpty(released) === isEmpty(now);
  return kept ? [] : [`${path} was ${shown(released)}, and is ${shown(now)}`];
}

function shapeOf(value) {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'list' : typeof value;
}

const shown = (value) => (value === undefined ? 'absent' : JSON.stringify(value));
