// What the first screen suggests for each example, by the name of its folder. The playground opens the first.
export const TOURS = {
  'bike-computer': [
    {
      title: 'Make the battery smaller',
      text: 'Type 500 in place of 750, and watch the requirement "Battery life" fail.',
      path: 'definitions/cell-datasheet.defs',
      selects: '750',
      view: 'Text',
      beside: 'Document',
      document: 'requirements/system.req',
    },
    {
      title: 'Work in a table',
      text: 'Edit the system requirements in rows and columns, as in a spreadsheet.',
      path: 'requirements/system.req',
      view: 'Table',
      beside: 'Document',
    },
    {
      title: 'Rename a requirement',
      text: 'Press F2 or "Rename". Every link to SYS-1 follows, in every file.',
      path: 'requirements/system.req',
      selects: 'SYS-1',
      view: 'Text',
      beside: 'Verdicts',
    },
    {
      title: 'See the code that follows from the figures',
      text: 'Change a figure, and the constant in the generated C changes with it.',
      path: 'definitions/figures.defs',
      view: 'Text',
      beside: 'C',
    },
  ],
  satellite: [
    {
      title: 'Lower the limit for the mass',
      text: 'Type 3 kg in place of 4 kg, and watch the requirement "Launch mass" fail.',
      path: 'definitions/mission.defs',
      selects: '4 kg',
      view: 'Text',
      beside: 'Document',
      document: 'requirements/system.req',
    },
    {
      title: 'Fill in an FMEA',
      text: 'Edit the failure modes in rows and columns.',
      path: 'fmea.risk',
      view: 'Table',
      beside: 'Problems',
    },
    {
      title: 'Read a fault tree',
      text: 'Change a failure rate. The probabilities follow, and so does the diagram below them.',
      path: 'faults.risk',
      view: 'Text',
      beside: 'Document',
    },
  ],
};
