/** Closes a run with one plain line. With ALLOW_SKIPS=false, a skipped test fails the run. */
export default class TallyReporter {
  onTestRunEnd(modules) {
    const states = modules.flatMap((module) => [...module.children.allTests()].map((test) => test.result().state));
    const count = (state) => states.filter((other) => other === state).length;
    const broken = modules.filter((module) => module.errors().length > 0).length;
    const skipped = count("skipped");
    console.log(
      `${count("passed")} passed, ${count("failed") + broken} failed${skipped ? `, ${skipped} skipped` : ""}`,
    );
    if (skipped > 0 && process.env.ALLOW_SKIPS === "false") process.exitCode = 1;
  }
}
