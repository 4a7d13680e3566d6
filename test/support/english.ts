import { Translator } from "../../server/src/diagnostics/translator";

export const english = new Translator();
