import { availableParallelism } from "node:os";

export default ({ mode }) => ({
  test: {
    include: mode === "browser" ? ["test/browser/**/*.test.ts"] : ["test/**/*.test.ts"],
    exclude: mode === "browser" ? [] : ["test/browser/**"],
    globalSetup: "test/support/set-up.ts",
    globals: true,
    // The files of one process share their modules, so these are loaded and optimised only once.
    // A helper module therefore registers no hook and keeps no state as it loads.
    isolate: false,
    minWorkers: availableParallelism(),
    maxWorkers: availableParallelism(),
    testTimeout: 60000,
    hookTimeout: 60000,
  },
});
