/** Running totals of the work done, by which tests and the benchmark see what an edit cost. */
export const workDone = {
  tokensLexed: 0,
  itemsParsed: 0,
  bodiesParsed: 0,
  macrosExpanded: 0,
  itemsChecked: 0,
  nameTablesBuilt: 0,
};
