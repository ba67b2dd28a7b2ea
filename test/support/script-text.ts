import { printScript } from '../../src/language/script/print-script.js';

/** A call, as a script spells it. */
export const callText = (call) => printScript([{ body: [call], chain: [] }]).source.text;
