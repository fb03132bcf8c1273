// Starts the real daemon on a free loopback port.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

export async function startDaemon({ flags = [], env = {} } = {}) {
  const binary = process.env.OPENSHOP_BINARY ?? "build/openshop";
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("OPENSHOP_"));
  const child = spawn(binary, ["serve", "--port", "0", "--workers", "2", ...flags], {
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(child, "exit");
  const url = await new Promise((resolve, reject) => {
    createInterface(child.stdout).on("line", (line) => {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
      if (address) resolve(address[0]);
    });
    exited.then(([code]) => reject(new Error(`${binary} exited with ${code}`)), reject);
  });
  return {
    url,
    async stop() {
      child.kill();
      await exited;
    },
  };
}
