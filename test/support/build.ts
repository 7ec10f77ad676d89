import { buildServer } from "../../server/build/steps.js";

/** Commands, worker threads and kernels run from `dist/`, so it is brought up to date before any test. */
export default buildServer;
