// Usage: precompile FOLDER server|command-line. Leaves a front door's bytecode beside its bundle.
import { precompile } from "../server/src/code-cache";
import { COMMAND_LINE, SERVER } from "../server/src/engine";

const [folder, door] = process.argv.slice(2);
precompile(door === "server" ? SERVER : COMMAND_LINE, folder);
