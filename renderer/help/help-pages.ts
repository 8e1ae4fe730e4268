export const HELP_PAGES = [
  { id: 'method', title: 'The method' },
  { id: 'reading', title: 'Reading the results' },
  { id: 'glossary', title: 'Glossary' },
  { id: 'qualify', title: 'Qualify this installation' },
  { id: 'about', title: 'About' },
] as const;
