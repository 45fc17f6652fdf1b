"""Drives Chromium and Firefox through one protocol, WebDriver BiDi."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import time
from contextlib import contextmanager

import websocket
from selenium import webdriver

KEYS = {
    "Tab": "\ue004",
    "End": "\ue010",
    "Enter": "\ue007",
    "Escape": "\ue00c",
    "Right": "\ue014",
    "Down": "\ue015",
}


@contextmanager
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    options.enable_bidi = True
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    for flag in f"{flags} disable-component-update disable-sync".split():
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield Browser(driver.capabilities["webSocketUrl"])


@contextmanager
def firefox():
    """Debian has no geckodriver, and Firefox speaks the protocol itself."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        command = ["firefox-esr", "--headless", "--profile", folder, "--remote-debugging-port", "0"]
        environment = {**os.environ, "HOME": folder}
        with open(f"{folder}/log", "w") as log, open(f"{folder}/log") as said:
            process = subprocess.Popen(command, stdout=log, stderr=log, env=environment)
            try:
                text = ""
                while not (address := re.search(r"listening on (ws://\S+)\n", text)):
                    assert process.poll() is None, text
                    time.sleep(0.1)
                    text += said.read()
                yield Browser(address[1] + "/session", new_session=True)
            finally:
                process.terminate()
                process.wait()


class Browser:
    def __init__(self, address, new_session=False):
        self.socket = websocket.create_connection(
            address, timeout=120, suppress_origin=True, http_no_proxy=["*"]
        )
        self.errors = []
        if new_session:
            self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = self.send("browsingContext.create", type="tab")["context"]

    def send(self, method, **parameters):
        self.socket.send(json.dumps({"id": 1, "method": method, "params": parameters}))
        while (message := json.loads(self.socket.recv()))["type"] == "event":
            if message["params"].get("level") == "error":
                self.errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def open(self, path, size):
        self.visit(path.as_uri(), size)

    def visit(self, url, size):
        viewport = dict(zip(("width", "height"), size, strict=True))
        self.send("browsingContext.setViewport", context=self.context, viewport=viewport)
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def reload(self):
        self.send("browsingContext.reload", context=self.context, wait="complete")

    def value(self, expression):
        """Of JavaScript, in which $ finds an element and $$ all of them."""
        helpers = (
            "$ = (s) => document.querySelector(s), $$ = (s) => [...document.querySelectorAll(s)]"
        )
        wrapped = f"(async ({helpers}) => JSON.stringify((await ({expression})) ?? null))()"
        answer = self.send(
            "script.evaluate",
            expression=wrapped,
            target={"context": self.context},
            awaitPromise=True,
        )
        assert answer["type"] == "success", answer
        return json.loads(answer["result"]["value"])

    def wait_for(self, condition):
        poll = f"setInterval(() => ({condition}) && done(), 20)"
        self.value(f"new Promise((done, fail) => [{poll}, setTimeout(fail, 100000)])")

    def text(self, selector):
        return self.value(f"$({selector!r}).textContent")

    def count(self, selector):
        return self.value(f"$$({selector!r}).length")

    def box(self, selector):
        return self.value(f"$({selector!r}).getBoundingClientRect()")

    def focus(self, selector):
        self.value(f"$({selector!r}).focus()")

    def middle(self, selector):
        """Where it is, once it is scrolled clear of the picture, which stays on top."""
        block = f"$({selector!r}).closest('.stage') ? 'nearest' : 'end'"
        self.value(f"$({selector!r}).scrollIntoView({{block: {block}, inline: 'nearest'}})")
        box = self.box(selector)
        return round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)

    def act(self, *sources):
        self.send("input.performActions", context=self.context, actions=list(sources))
        self.value(
            "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
        )

    def press(self, *keys):
        steps = [
            {"type": way, "value": KEYS.get(key, key)}
            for key in keys
            for way in ("keyDown", "keyUp")
        ]
        self.act({"type": "key", "id": "keys", "actions": steps})

    def hover(self, selector):
        self.act(stroke("mouse", [self.middle(selector)], pressed=False))

    def tap(self, pointer, selector):
        """A touch becomes a click only a while after it ends."""
        spot = self.middle(selector)
        self.value(
            "void (window.tapped = new Promise((done) => addEventListener('click', done, true)))"
        )
        self.act(stroke(pointer, [spot]))
        self.value("Promise.race([tapped, new Promise((done) => setTimeout(done, 3000))])")


def stroke(pointer, points, pressed=True, name=""):
    """One gesture of the mouse or of a finger."""
    steps = [{"type": "pointerMove", "x": x, "y": y} for x, y in points]
    if pressed:
        steps.insert(1, {"type": "pointerDown", "button": 0})
        if len(points) > 1:  # or it would be a fling, which swallows the next tap
            steps.append({"type": "pause", "duration": 200})
        steps.append({"type": "pointerUp", "button": 0})
    return {
        "type": "pointer",
        "id": pointer + name,
        "parameters": {"pointerType": pointer},
        "actions": steps,
    }
