// `langium generate`, with the one function that it needs and Node 20 lacks.
Object.groupBy ??= (items, keyOf) =>
  items.reduce((groups, item) => {
    (groups[keyOf(item)] ??= []).push(item);
    return groups;
  }, Object.create(null));

const { generate } = await import('langium-cli');
if (!(await generate({ file: 'langium-config.json' }))) process.exit(1);
