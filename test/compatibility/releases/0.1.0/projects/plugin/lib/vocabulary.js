const from = ['decision'];
export const vocabulary = {
    kinds: [
        {
            name: 'decision',
            description: 'A choice of design, with its reasons.',
            members: ['constraint'],
            contains: ['option'],
        },
        { name: 'option', description: 'One of the ways that a decision weighed.', nestedOnly: true },
    ],
    links: [
        {
            name: 'cites',
            description: 'The goals and requirements that led to it.',
            from,
            to: ['goal', 'requirement'],
            reverse: 'citedBy',
            targetPackage: '@weft-lang/requirements',
        },
        {
            name: 'affects',
            description: 'The components that it shapes.',
            from,
            to: ['component'],
            targetPackage: '@weft-lang/architecture',
        },
        { name: 'supersedes', description: 'The decisions that it replaces.', from, to: from },
    ],
    attributes: [{ name: 'chosen', type: 'option', on: from, description: 'The option that was taken.' }],
};
