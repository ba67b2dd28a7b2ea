/** The text as a script's string. A name reads the same with any white space, so it has one line. */
export const quote = (text: string): string => `'${text.replace(/[\r\n]+/g, ' ').replaceAll("'", "''")}'`;
