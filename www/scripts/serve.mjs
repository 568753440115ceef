// `./build.sh serve [PORT]`. Without a port it takes the first free one from 8080 on.

import { serveSite } from "./site-server.mjs";

const wanted = process.argv[2];
for (let port = Number(wanted || 8080); ; port++) {
  try {
    console.log(`Korselt is at ${(await serveSite({ port })).url} (Ctrl-C stops it)`);
    break;
  } catch (thrown) {
    const error = /** @type {NodeJS.ErrnoException} */ (thrown);
    if (error.code === "EADDRINUSE" && !wanted) continue;
    console.error(`build.sh: cannot serve on port ${wanted || port}: ${error.message}`);
    process.exit(1);
  }
}
