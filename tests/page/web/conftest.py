"""./dev web-test runs these on dist/wlsym.html. The plain test run leaves them out."""

import json
from pathlib import Path
from urllib.parse import urlencode

import pytest

PAGE = Path(__file__).resolve().parents[3] / "dist/wlsym.html"
LAPTOP = (1366, 768)


class App:
    """The page in a browser. Whatever it lacks is the browser's."""

    def __init__(self, browser):
        self.browser = browser

    def __getattr__(self, name):
        return getattr(self.browser, name)

    def open(self, size=LAPTOP, link=None, **state):
        self.browser.visit("about:blank", size)
        self.browser.visit(link or f"{PAGE.as_uri()}#{urlencode(state)}", size)
        return self.settled()

    def settled(self):
        self.wait_for("['answered', 'failed'].includes(document.body.dataset.state)")
        return self

    def enter(self, selector, text):
        self.value(f"$({selector!r}).value = {json.dumps(text)}")
        self.value(f"$({selector!r}).dispatchEvent(new Event('input'))")
        return self.settled()

    def ask(self, title):
        self.value(f"$$('#questions label').find((e) => e.textContent.includes({title!r})).click()")
        return self.settled()

    def choose(self, path):
        """As in the dialog of Open file."""
        target = {"context": self.context}
        found = self.send(
            "script.evaluate",
            expression="document.querySelector('#file')",
            target=target,
            awaitPromise=False,
        )
        element = {"sharedId": found["result"]["sharedId"]}
        self.value("document.body.dataset.state = 'working'")
        self.send(
            "input.setFiles",
            context=self.context,
            element=element,
            files=[str(Path(path).resolve())],
        )
        return self.settled()

    def download(self, selector):
        """The name and the text of the file."""
        self.value(
            """(() => {
              [window.saved, window.blobs] = [null, {}];
              window.address ??= URL.createObjectURL;
              URL.createObjectURL = (blob, url = address(blob)) => (blobs[url] = blob) && url;
              HTMLAnchorElement.prototype.click = function () { window.saved = this; };
            })()"""
        )
        self.value(f"$({selector!r}).click()")
        self.wait_for("window.saved")
        return self.value("saved.download"), self.value("blobs[saved.href].text()")

    def texts(self, selector):
        return self.value(f"$$({selector!r}).map((each) => each.textContent)")


@pytest.fixture
def app(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return App(browser)
