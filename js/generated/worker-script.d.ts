/** The text of js/worker/script.ts, bundled as a classic script. */
export const workerScript: string;
