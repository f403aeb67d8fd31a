// Calls the jobs of worker.js as if they were functions here.

/** @typedef {import("./worker.js").Jobs} Jobs */

const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
/** @type {Map<number, {resolve: (result: any) => void, reject: (error: Error) => void}>} */
const waiting = new Map();
let lastId = 0;

worker.addEventListener("message", ({ data: { id, result, failure } }) => {
  if (failure === undefined) waiting.get(id)?.resolve(result);
  else waiting.get(id)?.reject(new Error(failure));
  waiting.delete(id);
});
worker.addEventListener("error", () => {
  for (const { reject } of waiting.values()) reject(new Error("the codec could not be loaded"));
});

/**
 * @template {keyof Jobs} Name
 * @param {Name} name
 * @param {Parameters<Jobs[Name]>} parameters
 * @returns {Promise<ReturnType<Jobs[Name]>>}
 */
export function work(name, ...parameters) {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    worker.postMessage({ id: lastId, name, parameters });
  });
}
