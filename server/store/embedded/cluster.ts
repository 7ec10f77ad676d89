// The files and programs of one embedded PostgreSQL: a data folder holds `postgres/`, with the cluster and its password.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import {
  appendFileSync,
  existsSync,
  lchownSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { binariesFolder, IS_ROOT } from "./binaries";

/** PostgreSQL refuses to run as root, so root runs it as `nobody`. */
const NOBODY = 65534;

const CONFIGURATION = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
log_checkpoints = off
# A refused statement may hold someone's answer.
log_error_verbosity = terse
log_min_error_statement = panic
# Compiling a query takes longer than any of ours runs.
jit = off
`;

const homeOf = (folder: string): string => join(folder, "postgres");
const clusterOf = (folder: string): string => join(homeOf(folder), "cluster");

export const hasCluster = (folder: string): boolean => existsSync(join(clusterOf(folder), "PG_VERSION"));

export const logFileOf = (folder: string): string => join(homeOf(folder), "server.log");

/** `nobody` cannot walk to a cluster below a private folder, but can be started inside it and call it by this name. */
const seenFromInside = (cluster: string): string =>
  IS_ROOT && process.platform === "linux" ? "/proc/self/cwd" : cluster;

async function run(folder: string, cluster: string, program: string, words: string[]): Promise<void> {
  const child = spawn(join(binariesFolder(folder), program), words, {
    cwd: cluster,
    env: { NODE_ENV: "production", PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C" },
    // Out of reach of Ctrl-C, so that the database stops after the last answer is saved and not before.
    detached: true,
    windowsHide: true,
    stdio: ["ignore", "ignore", "pipe"],
    ...(IS_ROOT && { uid: NOBODY, gid: NOBODY }),
  });
  let complaint = "";
  child.stderr.on("data", (text) => {
    complaint += text;
  });
  const [status] = await once(child, "exit");
  child.stderr.destroy();
  if (status !== 0) throw new Error(`${program} failed: ${complaint.trim()}`);
}

function handOver(path: string): void {
  if (IS_ROOT) lchownSync(path, NOBODY, NOBODY);
}

/** Made aside and then renamed, so that neither a crash nor a second process leaves half a cluster. */
export async function createCluster(folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const draft = mkdtempSync(join(folder, "new-"));
  const cluster = join(draft, "cluster");
  try {
    mkdirSync(cluster, { mode: 0o700 });
    writeFileSync(join(draft, "password"), randomBytes(24).toString("hex"), { mode: 0o600, flush: true });
    for (const path of [draft, cluster, join(draft, "password")]) handOver(path);
    await run(folder, cluster, "initdb", [
      `--pgdata=${seenFromInside(cluster)}`,
      "--username=worthwhile",
      "--pwfile=../password",
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
    ]);
    appendFileSync(join(cluster, "postgresql.conf"), CONFIGURATION, { flush: true });
    renameSync(draft, homeOf(folder));
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    if (!hasCluster(folder)) throw error;
  }
}

/** A killed server that nobody has reaped still answers to signals, and after a reboot its number is another's. */
function isPostgres(pid: number): boolean {
  try {
    if (process.platform === "linux") return /^\d+ \(postgres\) [^ZX]/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The server that last claimed the cluster, if it has not said goodbye. */
export function claimant(folder: string): { pid: number; port: number; alive: boolean } | undefined {
  try {
    const [pid, , , port] = readFileSync(join(clusterOf(folder), "postmaster.pid"), "utf8")
      .split("\n")
      .map(Number);
    return pid > 0 ? { pid, port, alive: isPostgres(pid) } : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

export function clusterUrl(folder: string, port: number): string {
  return `postgresql://worthwhile:${readFileSync(join(homeOf(folder), "password"), "utf8")}@127.0.0.1:${port}/postgres`;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

export async function startCluster(folder: string): Promise<void> {
  const cluster = clusterOf(folder);
  const port = await freePort();
  // A folder that was copied or restored by root belongs to root.
  if (IS_ROOT && statSync(cluster).uid !== NOBODY) {
    for (const path of ["", ...readdirSync(homeOf(folder), { recursive: true, encoding: "utf8" })]) {
      handOver(join(homeOf(folder), path));
    }
  }
  // Safe, because PostgreSQL also refuses to start while any process of the old server holds its shared memory.
  if (process.platform === "linux" && claimant(folder)?.alive === false) {
    rmSync(join(cluster, "postmaster.pid"), { force: true });
  }
  const words = [
    "start",
    "--pgdata",
    seenFromInside(cluster),
    "--log=../server.log",
    "--timeout=600",
    "-o",
    `-p ${port}`,
  ];
  await run(folder, cluster, "pg_ctl", words);
}

export async function stopCluster(folder: string): Promise<void> {
  const cluster = clusterOf(folder);
  await run(folder, cluster, "pg_ctl", ["stop", "--pgdata", seenFromInside(cluster), "--mode=fast"]);
}
