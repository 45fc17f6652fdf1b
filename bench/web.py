"""The page in Chromium, against the command on the same molecules."""

import json
import statistics
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from measure import ROOT, Row, duration, race, wlsym

sys.path.append(str(ROOT / "tests/page"))
import browsers  # noqa: E402

PAGE = ROOT / "dist/wlsym.html"
ANSWERED = "['answered', 'failed'].includes(document.body.dataset.state)"
# The seconds from each edit until its answer is laid out.
EDITS = """(async (times = []) => {
  for (const smiles of %s) {
    const start = performance.now();
    await new Promise((done) => {
      const watcher = new MutationObserver(() => (%s) && done(watcher.disconnect()));
      watcher.observe(document.body, { attributes: true });
      $("#smiles").value = smiles;
      $("#smiles").dispatchEvent(new Event("input"));
    });
    document.body.offsetHeight;
    times.push((performance.now() - start) / 1000);
    await new Promise((done) => setTimeout(done, 50));
  }
  return times;
})()"""


def rows(drugs: Path) -> Iterator[Row]:
    smiles = [line.split()[0] for line in drugs.read_text().splitlines()]
    times: list[float] = []
    with browsers.chromium() as browser:
        start = time.perf_counter()
        browser.open(PAGE, (1366, 768))
        browser.wait_for(ANSWERED)
        opening = time.perf_counter() - start
        for first in range(0, len(smiles), 100):
            times += browser.value(EDITS % (json.dumps(smiles[first : first + 100]), ANSWERED))
    [peer] = race(wlsym("depict", drugs, "--format", "html"), runs=1)
    yield Row(
        "from opening to the first answer",
        duration(opening),
        "",
        f"{PAGE.stat().st_size / 1e6:.1f} MB",
    )
    quick = sum(each < 0.05 for each in times) / len(times)
    yield Row(
        f"from an edit to its answer, the median of {len(times)} drugs",
        duration(statistics.median(times)),
        "",
        f"{quick:.0%} within 50 ms",
    )
    yield Row(
        "all those edits, against the command's page of them",
        duration(sum(times)),
        duration(peer),
        f"{peer / sum(times):.2f}×",
    )
