"""Headless Chromium at 1024 by 768, worked as an operator would. Places are table millimetres."""

import math
import os
import shutil
import time
from collections.abc import Sequence
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

from page_rig import TOKEN
from rig import PATIENCE, until

Place = Sequence[float]


class Browser:
    def __init__(self) -> None:
        chrome: Any = webdriver
        options = chrome.ChromeOptions()
        for flag in ("--headless=new", "--disable-gpu", "--disable-dev-shm-usage", "--lang=en",
                     "--no-proxy-server", "--disable-background-networking",
                     "--disable-component-update",
                     "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"):
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium does not start as root otherwise
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        program = shutil.which("chromedriver")
        assert program, "chromedriver is missing; run tools/setup/install test"
        self.driver = chrome.Chrome(service=Service(program), options=options)
        self.tapped, self.tapped_at = {"x": 0.0, "y": 0.0}, 0.0
        self.driver.set_script_timeout(PATIENCE)
        self.devtools("Emulation.setDeviceMetricsOverride", width=1024, height=768,
                      deviceScaleFactor=1, mobile=False)

    def __enter__(self) -> "Browser":
        return self

    def __exit__(self, *_: object) -> None:
        self.driver.quit()

    def devtools(self, method: str, **members: object) -> Any:
        return self.driver.execute_cdp_cmd(method, members)

    def open(self, port: int, tail: str = "?lang=en") -> None:
        """With the rig's token, unless `tail` has a fragment of its own."""
        tail += "" if "#" in tail else f"#token={TOKEN}"
        self.driver.get("about:blank")
        self.driver.get(f"http://127.0.0.1:{port}/{tail}")

    def run(self, body: str, *values: object) -> Any:
        """Runs the body of an async function, with the script's `page` and `values` at hand."""
        return self.driver.execute_script(
            "const values = arguments;"
            "return import(document.querySelector('script').src)"
            f".then(async ({{page}}) => {{ {body} }});", *values)

    def errors(self) -> list[str]:
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def text(self, name: str) -> str:
        return str(self.run("const found = document.getElementById(values[0]);"
                            "return found ? found.innerText : '';", name))

    def wait_for_text(self, name: str, text: str) -> None:
        try:
            until(lambda: text in self.text(name), f"{text!r} in #{name}")
        except TimeoutError as error:
            error.add_note(str(self.run("return document.body.innerText")))
            raise

    def enabled(self, name: str) -> bool:
        return bool(self.run("const found = document.getElementById(values[0]);"
                             "return found && found.checkVisibility() && !found.disabled;", name))

    def click(self, name: str) -> None:
        until(lambda: self.enabled(name), f"the button #{name}")
        self.let_last_tap_pass(self.middle(f"#{name}"))
        self.driver.find_element("id", name).click()
        self.tapped_at = time.monotonic()

    def middle(self, selector: str) -> dict[str, float]:
        """Of the first such element, once it is there, enabled and scrolled into view."""
        found: list[dict[str, float]] = []

        def look() -> bool:
            found[:] = self.run(
                "const one = document.querySelector(values[0]);"
                "if (!one || !one.checkVisibility() || one.disabled) { return []; }"
                "one.scrollIntoView({block: 'nearest'});"
                "const {x, y, width, height} = one.getBoundingClientRect();"
                "return [{x: x + width / 2, y: y + height / 2}];", selector)
            return bool(found)
        until(look, selector)
        return found[0]

    def let_last_tap_pass(self, pixel: dict[str, float]) -> None:
        """The page takes a quick second tap on one spot as part of the first."""
        if math.dist(pixel.values(), self.tapped.values()) < 25:
            time.sleep(max(0.0, self.tapped_at + 0.65 - time.monotonic()))
        self.tapped = pixel

    def tap(self, selector: str) -> None:
        """With a finger."""
        pixel = self.middle(selector)
        self.let_last_tap_pass(pixel)
        self.devtools("Input.dispatchTouchEvent", type="touchStart", touchPoints=[pixel])
        self.devtools("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
        self.tapped_at = time.monotonic()

    def fill(self, name: str, text: str) -> None:
        field = self.driver.find_element("id", name)
        field.clear()
        field.send_keys(text)

    def printout(self) -> str:
        """What the browser's own Print would put on paper now."""
        self.run("dispatchEvent(new Event('beforeprint'))")
        self.devtools("Emulation.setEmulatedMedia", media="print")
        try:
            return self.text("printout")
        finally:
            self.devtools("Emulation.setEmulatedMedia", media="")

    def photograph(self, name: str) -> None:
        """With ARK_PICTURES set to a folder, the view is saved there to be looked at."""
        if folder := os.environ.get("ARK_PICTURES"):
            self.run("await new Promise((done) => setTimeout(done, 300))")
            self.driver.save_screenshot(os.path.join(folder, f"{name}.png"))

    def choose(self, value: str) -> None:
        self.driver.find_element("css selector", f"input[value='{value}']").click()

    def settle(self, revision: int) -> None:
        """Waits until this layout is drawn and nothing is under way."""
        until(lambda: self.run(
            "const {table, tool, stage} = page;"
            "return table.scene && table.scene.revision === values[0] && table.job &&"
            "  table.job.revision === values[0] && !table.editing && !tool.unsettled &&"
            "  !stage.stillStale;", revision), "the picture")

    def pixel(self, place: Place) -> dict[str, float]:
        pixel: dict[str, float] = self.run(
            "const {x, y} = page.stage.view.toScreen({x: values[0], y: values[1]});"
            "const {left, top} = page.stage.canvas.getBoundingClientRect();"
            "return {x: x + left, y: y + top};", *place)
        return pixel

    def colour(self, layer: str, place: Place) -> list[int]:
        """Red, green, blue and opacity on the canvas "still" or "moving"."""
        return list(self.run(
            "await new Promise(requestAnimationFrame);"
            "const {x, y} = page.stage.view.toScreen({x: values[1], y: values[2]});"
            "return [...page.stage[values[0]].context.getImageData(x, y, 1, 1).data];",
            layer, *place))

    def mouse(self, kind: str, pixel: dict[str, float]) -> None:
        self.devtools("Input.dispatchMouseEvent", type=f"mouse{kind}", button="left", clickCount=1,
                      buttons=int(kind != "Released"), **pixel)

    def hold(self, *path: Place) -> dict[str, float]:
        """Drags along the path and keeps the button down. Returns the pixel to let go at."""
        pixels = [self.pixel(place) for place in path]
        for i, pixel in enumerate(pixels):
            self.mouse("Moved" if i else "Pressed", pixel)
        return pixels[-1]

    def drag(self, *path: Place) -> None:
        """With one place it is a click."""
        self.mouse("Released", self.hold(*path))

    def touch(self, *fingers: Sequence[Place]) -> None:
        """Each finger has a path of its own."""
        steps = [[dict(self.pixel(place), id=i) for i, place in enumerate(places)]
                 for places in zip(*fingers)]
        for i, points in enumerate(steps):
            self.devtools("Input.dispatchTouchEvent", type="touchMove" if i else "touchStart",
                          touchPoints=points)
        self.devtools("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def press(self, *codes: str, shift: bool = False, control: bool = False) -> None:
        for code in codes:
            for kind in ("keyDown", "keyUp"):
                self.devtools("Input.dispatchKeyEvent", type=kind, code=code, key=code,
                              modifiers=8 * shift + 2 * control)
