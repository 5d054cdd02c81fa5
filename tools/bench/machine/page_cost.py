#!/usr/bin/env python3
"""What the page costs: frames while dragging among 500 parts, and the daemon's memory."""

import argparse
import math
import statistics
import sys
import time

from browser import Browser
from page_rig import PageRig
from rig import Json, sample, until

PARTS = 500
MOST_MEGABYTES = 5

# Times each frame, and each verdict from the request to its answer.
WATCH = """
    const watch = window.watch = {frames: [], verdicts: []};
    let last = 0;
    const frame = (now) => {
        if (last) { watch.frames.push(now - last); }
        last = now;
        if (window.watch === watch) { requestAnimationFrame(frame); }
    };
    requestAnimationFrame(frame);
    page.table.ask = async (...request) => {
        const start = performance.now();
        const answer = await Object.getPrototypeOf(page.table).ask.apply(page.table, request);
        watch.verdicts.push(performance.now() - start);
        return answer;
    };"""


def crowded(settings: dict[str, Json]) -> PageRig:
    """The sample order, 500 parts of it, on the sample hide grown to take them."""
    def grown(value: object) -> object:
        if isinstance(value, dict):
            return {key: each if key == "quality" else grown(each) for key, each in value.items()}
        if isinstance(value, list):
            return [grown(each) for each in value]
        return value * 2 if isinstance(value, (int, float)) else value
    order = sample("derby-order.json")
    del order["kits"]
    for part, copies in zip(order["parts"], (35, 75, 35, 35, 35, 35)):
        part["quantity"] = part["mirrored_quantity"] = copies
    hide = grown(sample("cow-hide.json"))
    assert isinstance(hide, dict)
    rig = PageRig({"table": {"width": 6000, "height": 6000}, **settings})
    rig.serve(order, hide)
    assert rig.status()["job"]["parts"] == PARTS
    return rig


def spread(name: str, times: list[float]) -> float:
    worst = statistics.quantiles(times, n=20)[-1]
    print(f"{name:28}{len(times):6}{statistics.median(times):8.1f}{worst:8.1f}{max(times):8.1f}")
    return worst


def sweep(browser: Browser, start: tuple[float, float]) -> Json:
    """Circles over the layout with the button down, then lets go where it began."""
    home = browser.pixel(start)
    browser.mouse("Pressed", home)
    browser.run(WATCH)
    for i in range(300):
        turn = i / 30
        browser.mouse("Moved", {"x": 450 + 200 * math.cos(turn), "y": 430 + 150 * math.sin(turn)})
    watch: Json = browser.run("return window.watch")
    browser.press("Escape")
    browser.mouse("Moved", home)
    browser.mouse("Released", home)
    return watch


def drag() -> bool:
    with crowded({}) as rig, Browser() as browser:
        browser.open(rig.port())
        browser.settle(rig.status()["job"]["revision"])
        print(f"{'milliseconds':28}{'count':>6}{'median':>8}{'95 %':>8}{'worst':>8}")
        browser.run(WATCH)
        time.sleep(2)
        rest = spread("frames at rest", browser.run("return window.watch.frames"))
        piece = rig.do("pieces")["pieces"][0]
        watch = sweep(browser, (piece["x"], piece["y"]))
        dragging = spread("frames, dragging a part", watch["frames"])
        spread("verdicts", watch["verdicts"])
        spread("frames, panning", sweep(browser, (0, 0))["frames"])
        spread("keeping an edit", [browser.run(
            "const start = performance.now(); await page.table.edit('pin', {piece: values[0],"
            "pinned: true}); return performance.now() - start;", piece) for piece in range(20)])
        return dragging < 1.5 * rest


def memory() -> bool:
    def show(name: str, rig: PageRig) -> tuple[float, float]:
        time.sleep(0.5)
        now, peak = rig.megabytes("VmRSS"), rig.megabytes("VmHWM")
        print(f"{name:44}{now:10.1f}{peak:8.1f}")
        return now, peak

    print(f"{'MB, with 500 parts':44}{'resident':>10}{'peak':>8}")
    with crowded({"page": {"enabled": False}}) as rig:
        without = show("page switched off", rig)
    with crowded({}) as rig, Browser() as browser:
        show("on, no browser", rig)
        browser.open(rig.port())
        browser.settle(rig.status()["job"]["revision"])
        show("one browser", rig)
        piece = rig.do("pieces")["pieces"][0]
        sweep(browser, (piece["x"], piece["y"]))
        for i in range(50):
            browser.run("await page.table.edit('draw', {outline: [[values[0], 2000]]})",
                        1000 + 40 * i)
        show("after a drag and 50 edits", rig)
        for button in ("tool-bench", "bench-1", "densest", "variants"):
            browser.click(button)
        until(lambda: browser.enabled("take"), "the variants")
        used = show("after the bench", rig)
    print(f"{'added':44}{used[0] - without[0]:10.1f}{used[1] - without[1]:8.1f}")
    return max(used[0] - without[0], used[1] - without[1]) < MOST_MEGABYTES


def main() -> int:
    trials = {trial.__name__: trial for trial in (drag, memory)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trial", choices=trials)
    return 0 if trials[parser.parse_args().trial]() else 1


if __name__ == "__main__":
    sys.exit(main())
