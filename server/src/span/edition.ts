export type Edition = 2015 | 2018 | 2021 | 2024;

export const EDITIONS: readonly Edition[] = [2015, 2018, 2021, 2024];
export const LATEST_EDITION: Edition = 2024;

export function parseEdition(text: string): Edition | undefined {
  return EDITIONS.find((edition) => String(edition) === text);
}
