// Usage: precompile BUNDLE. Leaves a bundle's bytecode beside it.
import { precompile } from "../server/src/code-cache";

precompile(process.argv[2]);
