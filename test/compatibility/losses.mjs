import ts from 'typescript';

/** The members and alternatives, at any depth, that a released type has and today's lacks. */
export function lossesOf(checker, releasedType, currentType, name) {
  const seen = new Set();
  const isObject = (type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  const isPlain = (type) => !isObject(type) && !(type.flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Undefined));
  const alternativesOf = (types) => [...new Set(types.flatMap((type) => (type.isUnion() ? type.types : type)))];

  /** For each way to step into one of these types, the types that it leads to. */
  function partsOf(types) {
    const parts = new Map();
    const add = (step, type) => parts.set(step, [...(parts.get(step) ?? []), type]);
    for (const type of types.filter(isObject)) {
      if (isContainer(type)) {
        checker.getTypeArguments(type).forEach((argument, index) => add(`<${index}>`, argument));
        continue;
      }
      // What may hold a node follows from the whole grammar, and says nothing of the node.
      for (const property of type.getProperties().filter(({ name }) => name !== '$container'))
        add(`.${property.name}`, checker.getTypeOfSymbol(property));
      for (const signature of type.getCallSignatures()) {
        signature.parameters.forEach((parameter, index) => add(`(${index})`, checker.getTypeOfSymbol(parameter)));
        add('()', signature.getReturnType());
      }
    }
    return parts;
  }

  function isContainer(type) {
    return checker.isTupleType(type) || /^(Readonly)?(Array|Map|Set)$|^(Promise|Iterable)$/.test(type.symbol?.name);
  }

  function compare(releasedTypes, currentTypes, path) {
    const current = alternativesOf(currentTypes);
    const released = alternativesOf(releasedTypes).filter((type) => !current.includes(type));
    const pair = [released, current].map((types) => types.map(({ id }) => id)).join(' ');
    if (released.length === 0 || seen.has(pair)) return [];
    seen.add(pair);
    const lost = released.filter(
      (type) => isPlain(type) && !current.some((now) => checker.isTypeAssignableTo(type, now)),
    );
    const currentParts = partsOf(current);
    return [
      ...lost.map((type) => `${path} can no longer be ${checker.typeToString(type)}`),
      ...[...partsOf(released)].flatMap(([step, types]) =>
        currentParts.has(step) ? compare(types, currentParts.get(step), path + step) : `${path}${step} is gone`,
      ),
    ];
  }

  return compare([releasedType], [currentType], name);
}
