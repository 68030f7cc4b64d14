import { once } from "node:events";
import { readdirSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { planDownload } from "../../src/edit/download.ts";
import { HEADER, MIT, Sandbox, testOnPosix } from "../support/sandbox.ts";

const ID = "LLVM-exception";
const TEXT = "The text of an exception.\n";

async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

test("--all takes bundled texts without the network, and follows a redirect for the rest", async () => {
  const asked = [];
  const { url } = await serve((request, response) => {
    asked.push(request.url);
    if (request.url === "/moved") response.end(TEXT);
    else response.writeHead(302, { location: "/moved" }).end();
  });
  const box = new Sandbox({ "a.py": HEADER.replace("MIT", `MIT OR Apache-2.0+ WITH ${ID}`) });
  expect(await box.start(["download", "--all", "--url", `${url}/text`]).ended).toMatchObject({ exit: 0, stderr: "" });
  expect(asked).toEqual([`/text/${ID}.txt`, "/moved"]);
  expect([box.read(`LICENSES/${ID}.txt`), box.read("LICENSES/MIT.txt")]).toEqual([TEXT, MIT["LICENSES/MIT.txt"]]);
  expect(box.run(["lint", "-q"]).exit).toBe(0);
});

test.each([
  ["404", (response) => response.writeHead(404).end("no"), /answered 404/],
  ["a stall", (response) => response.write("The"), /no whole answer within 1 s/],
  [
    "a cut connection",
    (response) => response.writeHead(200, { "content-length": 99 }).write("The", () => response.destroy()),
    /closed|reset/,
  ],
  ["a web page", (response) => response.end("<!DOCTYPE html>Sign in"), /not a licence text/],
  ["too much", (response) => response.end("x".repeat(2 ** 21)), /larger than 1 MiB/],
])("%s creates nothing", async (_, answer, message) => {
  const { url } = await serve((_request, response) => answer(response));
  const plan = await planDownload({ cwd: new Sandbox().root, ids: [ID], url, timeLimitSeconds: 1 });
  expect(plan).toMatchObject({ edits: [], refusals: [{ message: expect.stringMatching(message) }] });
});

test("HTTP_PROXY and NO_PROXY are honoured", async () => {
  const origin = await serve((_, response) => response.end(TEXT));
  const proxy = await serve();
  let tunnels = 0;
  proxy.server.on("connect", (_, client) => {
    tunnels++;
    const upstream = connect(origin.server.address().port, "127.0.0.1", () => client.write("HTTP/1.1 200 OK\r\n\r\n"));
    client
      .on("error", () => {})
      .pipe(upstream.on("error", () => {}))
      .pipe(client);
  });
  for (const env of [{ HTTP_PROXY: proxy.url }, { HTTP_PROXY: proxy.url, NO_PROXY: "127.0.0.1" }]) {
    expect(await new Sandbox().start(["download", ID, "--url", origin.url], { env }).ended).toMatchObject({
      exit: 0,
      stderr: "",
    });
    expect(tunnels).toBe(1);
  }
});

test("no text is overwritten, doubled or invented", () => {
  const box = new Sandbox({ "LICENSES/MIT.md": "ours\n", "texts/LicenseRef-A.txt": "terms\n" });
  for (const id of ["MIT", "LicenseRef-B"]) expect(box.run(["download", id]).exit).toBe(1);
  expect(box.run(["download", "--source", "texts", "LicenseRef-A"]).exit).toBe(0);
  expect(readdirSync(box.path("LICENSES")).sort()).toEqual(["LicenseRef-A.txt", "MIT.md"]);
});

testOnPosix("a LICENSES link does not lead a write out of the project", () => {
  const box = new Sandbox({ "../outside/keep": "x" });
  symlinkSync("../outside", box.path("LICENSES"));
  expect(box.run(["download", "MIT"])).toMatchObject({ exit: 1, stderr: expect.stringMatching(/leads outside/) });
  expect(readdirSync(box.path("../outside"))).toEqual(["keep"]);
});
