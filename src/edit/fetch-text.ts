import { isUtf8 } from "node:buffer";
import { causeOf, InputError } from "../base/errors.js";
import { loadPackage } from "../base/package.js";
import { quoted } from "../base/wording.js";
import { isDeprecatedId } from "../licenses/list.js";
import { Refusal } from "./edit.js";

export interface FetchOptions {
  /** The folder that holds `ID.txt` for each id. */
  url?: string;
  timeLimitSeconds?: number;
  signal?: AbortSignal;
}

const SPDX_TEXTS = "https://raw.githubusercontent.com/spdx/license-list-data/main/text/";
const LARGEST_TEXT = 2 ** 20;

export function requireWebAddress(url: string): URL {
  const folder = url.endsWith("/") ? url : `${url}/`;
  if (!/^https?:\/\//i.test(url) || !URL.canParse(folder))
    throw new InputError(`${quoted(url)} is not an http or https address`);
  if (new URL(folder).username) throw new InputError("an address with a user name or password is not supported");
  return new URL(folder);
}

async function readLimited(body: AsyncIterable<Uint8Array> | null): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > LARGEST_TEXT) throw new Error("the answer is larger than 1 MiB");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Fetches the text of a listed id, through the proxy that HTTPS_PROXY, HTTP_PROXY and NO_PROXY name. */
export async function fetchText(
  id: string,
  { url = SPDX_TEXTS, timeLimitSeconds = 30, signal }: FetchOptions,
): Promise<Buffer> {
  const address = new URL(`${isDeprecatedId(id) ? "deprecated_" : ""}${id}.txt`, requireWebAddress(url));
  const { fetch, EnvHttpProxyAgent } = loadPackage<typeof import("undici")>("undici");
  const hasProxy = Object.entries(process.env).some(([name, value]) => /^https?_proxy$/i.test(name) && value);
  const dispatcher = hasProxy ? new EnvHttpProxyAgent() : undefined;
  const timeLimit = AbortSignal.timeout(timeLimitSeconds * 1000);
  try {
    const response = await fetch(address, {
      dispatcher,
      signal: signal ? AbortSignal.any([signal, timeLimit]) : timeLimit,
    });
    const text = await readLimited(response.body);
    if (response.status !== 200) throw new Error(`the server answered ${response.status} ${response.statusText}`);
    // A sign-in page or a proxy's error page must not end up as a licence.
    const isPage =
      /html/i.test(response.headers.get("content-type") ?? "") || /^\s*<(?:!doctype|html)/i.test(text.toString());
    if (isPage || !isUtf8(text) || text.toString().trim() === "") throw new Error("the answer is not a licence text");
    return text;
  } catch (error) {
    signal?.throwIfAborted();
    const cause = timeLimit.aborted
      ? `no whole answer within ${timeLimitSeconds} s`
      : causeOf((error as Error).cause ?? error);
    throw new Refusal(`cannot fetch ${address}: ${cause}`);
  } finally {
    await dispatcher?.destroy();
  }
}
