"""The page in Chromium, against the real daemon and the simulated table."""

import http.server
import itertools
import json
import re
import threading
import unittest

from browser import Browser
from judge import TOLERANCE, Judge
from page_rig import PageRig
from rig import rectangle, sample, until
from small_job import small_hide, small_order

MARKUP = '<img src=x onerror="document.title=1">'


def tiles(name="tile", copies=4):
    return {"id": "tiles", "gap": 4, "margin": 4, "parts": [
        {"id": name, "outline": rectangle(0, 0, 80, 50), "quantity": copies, "rotations": "any",
         "grain": 0}]}


def sheet(**more):
    return {"id": "sheet", "outline": rectangle(0, 0, 600, 400),
            "defects": [rectangle(480, 280, 20, 20)], **more}


class Operator(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = cls.enterClassContext(Browser())

    def begin(self, order=None, hide=None, settings=None, table=("--speed", 5000), tail="?lang=en"):
        self.rig = self.enterContext(PageRig(settings))
        self.rig.start_table("--baud", 0, *table)
        self.rig.serve(order, hide)
        self.browser.open(self.rig.port(), tail)
        self.addCleanup(self.leave)
        if hide:
            self.settle()
        return self.rig, self.browser

    def leave(self):
        self.browser.driver.get("about:blank")
        self.assertEqual([e for e in self.browser.errors() if "WebSocket" not in e], [])

    def revision(self):
        return self.rig.status()["job"]["revision"]

    def settle(self):
        self.browser.settle(self.rig.wait("ready")["job"]["revision"])

    def change(self, act, *arguments, **options):
        """Does it, and waits for the new layout."""
        before = self.revision()
        act(*arguments, **options)
        until(lambda: self.revision() != before, "a change of the layout")
        self.settle()

    def spots(self):
        return self.browser.run("return page.table.spots")

    def pole(self, piece):
        spot = self.spots()[piece]
        return spot["x"], spot["y"]

    def test_a_pattern_is_seen_and_corrected_before_it_is_the_order(self) -> None:
        rig, browser = self.begin()
        (rig.folder / "belt.svg").write_text(
            "<svg width='200mm' height='100mm' viewBox='0 0 200 100'>"
            "<rect width='120' height='40'/><g id='logo'><circle cx='20' cy='20' r='5'/></g>"
            "<text x='50' y='20'>&lt;b>strap</text></svg>")
        (rig.folder / "week.csv").write_text("part;pairs\n<b>strap;4\n")
        browser.wait_for_text("advice", "load an order")
        browser.click("order")
        browser.wait_for_text("order-dialog", "Load an order")
        browser.driver.find_element("id", "pattern-file").send_keys(str(rig.folder / "belt.svg"))
        browser.wait_for_text("pattern-key", "hole")
        browser.driver.find_element("css selector", "[name=logo] [value=draw]").click()
        browser.wait_for_text("pattern-key", "drawn")
        browser.driver.find_element("id", "pattern-count").send_keys("3")
        browser.wait_for_text("pattern-parts", "3 + 3")
        browser.driver.find_element("id", "table-file").send_keys(str(rig.folder / "week.csv"))
        browser.wait_for_text("pattern-parts", "4 + 4")
        self.assertIn("<b>strap", browser.text("pattern-parts"))
        self.assertIsNone(rig.status()["order"])
        browser.click("accept-pattern")
        browser.wait_for_text("order-outcome", "belt.svg is loaded")
        self.assertEqual(rig.status()["order"]["ordered"], 8)

    def test_from_a_missed_scar_to_the_last_cut(self):
        rig, browser = self.begin(table=("--speed", 3))
        browser.wait_for_text("advice", "load an order")
        browser.click("order")
        browser.wait_for_text("order-dialog", "Load an order")
        browser.driver.find_element("id", "order-file").send_keys(
            str(rig.folder / rig.write("tiles.json", tiles())))
        browser.wait_for_text("order-outcome", "tiles.json is loaded")
        browser.click("close-order")
        self.assertTrue(rig.push(sheet())["ok"])
        self.settle()

        x, y = self.pole(1)
        browser.click("tool-defect")
        self.change(browser.drag, *rectangle(x - 10, y - 10, 20, 20))
        browser.wait_for_text("toast", "Parts taken off: 1")
        self.assertEqual(len(rig.placements()), 3)

        browser.click("nest")
        browser.choose("best")
        browser.choose("3")
        self.change(browser.click, "nest-now")
        self.assertEqual(len(rig.placements()), 4)

        browser.click("tool-move")
        free = next(place for place in itertools.product(range(60, 421, 60), (330, 200, 70))
                    if all(abs(complex(*place) - complex(*other)) > 105
                           for other in [(x, y), *map(self.pole, range(1, 4))])
                    and abs(complex(*place) - complex(*self.pole(0))) > 20)
        self.change(browser.drag, self.pole(0), free)
        self.assertLess(abs(complex(*self.pole(0)) - complex(*free)), 1)

        edited = rig.do("layout")
        for place, why in (((490, 290), "defect"), (self.pole(2), 'overlaps "tile"')):
            pixel = browser.hold(free, place)
            browser.wait_for_text("verdict", why)
            red, green, blue, _ = browser.colour("moving", (place[0] + 14, place[1]))
            self.assertGreater(red, 3 * max(green, blue))
            self.assertFalse(browser.enabled("start"))
            browser.mouse("Released", pixel)
            browser.wait_for_text("toast", why)
            self.settle()
        self.assertEqual(rig.do("layout"), edited)

        planned = browser.colour("still", (free[0] + 14, free[1] + 14))
        browser.click("start")
        until(lambda: any(stroke["down"] for stroke in rig.strokes()), "the first cut")
        browser.click("pause")
        browser.wait_for_text("state", "Paused")
        until(lambda: rig.events("hold"), "the hold")
        self.assertFalse(browser.enabled("tool-defect"))
        browser.click("resume")
        browser.wait_for_text("state", "Finished")
        browser.wait_for_text("parts", "4 / 4")
        self.assertLess(sum(browser.colour("still", (free[0] + 14, free[1] + 14))),
                        sum(planned) - 200)

        judge = Judge(tiles(), edited["layout"])
        self.assertLessEqual(judge.deviation(rig.strokes()), TOLERANCE)
        self.assertEqual(judge.cut_again(rig.strokes()), [])
        for stroke in rig.strokes():
            for end in (stroke["from"], stroke["to"]) if stroke["down"] else ():
                self.assertGreater(max(abs(end[0] - x), abs(end[1] - y)), 10)

        browser.drag(free)
        browser.click("reject")
        browser.click("agree")
        browser.wait_for_text("remaining", "1")
        self.assertEqual(rig.do("pieces")["pieces"][0]["state"], "rejected")

    def test_by_keys_alone(self):
        rig, browser = self.begin(tiles(copies=1), sheet())
        x, y = self.pole(0)
        browser.press("BracketRight")
        self.change(browser.press, "ArrowUp", shift=True)
        self.change(browser.press, "ArrowRight", shift=True)
        self.change(browser.press, "KeyQ", shift=True)
        self.change(browser.press, "KeyF")
        spot = self.spots()[0]
        self.assertEqual((round(spot["x"] - x, 6), round(spot["y"] - y, 6), spot["angle"],
                          spot["pinned"]), (20, 20, 15, True))
        self.change(browser.press, "Delete")
        self.assertEqual(rig.placements(), [])
        self.change(browser.press, "KeyZ", control=True)
        self.assertEqual(self.spots(), [spot])

        browser.press("Digit4")
        browser.press("ArrowUp", "Space", "ArrowRight", "Space", "ArrowUp", "Space", shift=True)
        self.change(browser.press, "Enter")
        zone, = rig.do("layout", inputs=True)["hide"]["zones"]
        self.assertEqual(sorted(zone["outline"]), [[300, 220], [320, 220], [320, 240]])
        browser.press("BracketRight")
        self.change(browser.press, "Delete")
        self.assertEqual(rig.do("layout", inputs=True)["hide"]["zones"], [])

    def test_by_touch_with_the_angle_snapping_to_a_zone(self):
        zone = {"direction": 60, "tolerance": 10, "outline": rectangle(0, 200, 600, 200)}
        free = {"direction": 0, "tolerance": 90, "outline": rectangle(0, 0, 600, 200)}
        rig, browser = self.begin(tiles(copies=2), sheet(stretch=[zone, free]))
        self.change(browser.touch, [self.pole(0), (150, 150), (200, 300)])
        self.assertEqual(rig.placements()[0]["angle"], 60)

        browser.touch([self.pole(1)])
        self.change(browser.click, "remove")
        browser.click("tool-add")
        browser.click("add-0")
        self.change(browser.touch, [(300, 100)])
        self.assertLess(abs(complex(*self.pole(1)) - (300 + 100j)), 1)
        knob = browser.run("return page.tool.knobOf(page.tool.spot)")
        self.change(browser.touch, [(knob["x"], knob["y"]), (250, 150), (200, 100)])
        self.assertEqual(rig.placements()[1]["angle"], 90)

        before = self.revision(), browser.run("return page.stage.view.scale")
        browser.touch([(280, 100), (270, 100), (260, 100)], [(320, 100), (330, 100), (340, 100)])
        until(lambda: browser.run("return page.stage.view.scale") > 1.9 * before[1], "the zoom")
        self.assertEqual(self.revision(), before[0])

    def test_zones_the_bench_and_a_search_that_is_stopped(self):
        rig, browser = self.begin(sample("derby-order.json"), sample("cow-hide.json"),
                                  {"lattice": {"angle_step": 15}})
        browser.click("tool-zones")
        node = browser.run("return page.table.shapes.zoning.nodes[0]")
        self.change(browser.drag, (node["x"], node["y"]), (node["x"] - 60, node["y"] - 60))
        self.assertAlmostEqual(browser.run("return page.table.shapes.zoning.nodes[0].x"),
                               node["x"] - 60, delta=4)

        def density():
            return float(re.search(r"[\d.]+", browser.text("density"))[0])
        browser.click("tool-bench")
        browser.click("bench-1")
        browser.wait_for_text("density", "%")
        loose = density()
        origin, right, _ = [(c["x"], c["y"]) for c in browser.run("return page.tool.bench.copies")]
        browser.drag(right, origin)
        until(lambda: density() > loose + 3, "a denser lattice")
        browser.click("tighten")
        browser.click("variants")
        browser.wait_for_text("variant", "Variant 1 of")
        browser.click("later")
        browser.wait_for_text("variant", "Variant 2 of")
        browser.run("await page.tool.asking.running")
        parts = int(browser.text("variant-parts").split()[-1])
        self.change(browser.click, "take")
        taken = rig.placements()
        self.assertEqual([p["pinned"] for p in taken], [True] * parts)
        # Four quarters, two vamps and two toe caps make a matched set.
        self.assertEqual(2 * [p["part"] for p in taken].count("quarter"), parts)

        browser.click("nest")
        browser.choose("best")
        browser.choose("180")
        browser.click("nest-now")
        until(lambda: len(self.spots()) > parts, "a better layout in the picture")
        browser.click("stop-search")
        self.settle()
        self.assertEqual([p for p in rig.placements() if p.get("pinned")], taken)
        self.assertGreater(len(rig.placements()), parts)

    def test_the_bench_with_two_parts(self):
        rig, browser = self.begin(sample("derby-order.json"), sample("cow-hide.json"),
                                  {"lattice": {"angle_step": 45}})
        browser.click("tool-bench")
        browser.click("bench-0")
        browser.click("second")
        browser.click("bench-1")
        browser.wait_for_text("kind-0", "Second part at")
        browser.click("densest")
        browser.click("variants")
        browser.wait_for_text("variant", "Variant 1 of")
        self.change(browser.click, "take")
        # The lattice's two parts bring the third of their matched set.
        self.assertEqual({p["part"] for p in rig.placements()}, {"vamp", "quarter", "toe cap"})

    def test_in_russian_with_names_that_look_like_markup(self):
        hide = sheet(id=MARKUP, zones=[{"quality": 2, "outline": rectangle(100, 250, 40, 40)}],
                     stretch=[{"direction": 0, "tolerance": 90, "name": MARKUP,
                               "outline": rectangle(0, 0, 600, 400)}])
        rig, browser = self.begin({**tiles(MARKUP), "id": MARKUP}, hide, tail="?lang=ru",
                                  table=("--fault", "alarm@20"))
        self.assertEqual(browser.text("hide-name"), MARKUP)
        x, y = self.pole(3)
        for place, why in (((490, 290), "лежит на пороке"), ((5, 200), "за край"),
                           ((42, 200), "до края кожи меньше 4 мм"), ((120, 270), "качества 2"),
                           (self.pole(1), f'наложение на деталь «{MARKUP}»'),
                           ((x, y + 52), 'меньше 4 мм до детали')):
            pixel = browser.hold(self.pole(0), place)
            browser.wait_for_text("verdict", why)
            browser.mouse("Released", pixel)
            self.settle()
        browser.click("order")
        browser.wait_for_text("order-parts", MARKUP)
        browser.click("close-order")
        browser.click("start")
        browser.wait_for_text("state", "Сбой")
        browser.wait_for_text("message", "сработал концевой выключатель")
        browser.wait_for_text("advice", "В исходное")
        self.assertEqual(browser.run("return document.images.length"), 0)
        browser.click("home")
        browser.click("agree")
        browser.wait_for_text("advice", "Продолжить")
        browser.click("abort")
        browser.click("agree")
        until(lambda: rig.status()["job"]["stage"] == "aborted", "the abort")
        browser.wait_for_text("message", "Работа прервана")
        browser.click("language")
        browser.wait_for_text("message", "The job was aborted")

    def test_the_token_is_asked_for_and_a_lost_link_is_shown(self):
        token = "a-token-for-this-test-only"
        rig, browser = self.begin(small_order(), settings={"page": {"token": token}})
        rig.push(small_hide())
        for typed, name, text in (("wrong", "token-error", "not the token"),
                                  (token, "state", "Ready")):
            until(lambda: browser.enabled("token"), "the question")
            browser.driver.find_element("id", "token").send_keys(typed + "\n")
            browser.wait_for_text(name, text)
        browser.run("sessionStorage.clear()")
        browser.open(rig.port(), f"?lang=en#token={token}")
        browser.wait_for_text("state", "Ready")
        self.assertNotIn(token, browser.driver.current_url)

        rig.kill()
        browser.wait_for_text("blank", "may still be moving")
        self.assertFalse(browser.enabled("start"))

    def test_another_site_in_the_same_browser_can_do_nothing(self):
        rig, browser = self.begin(small_order(), small_hide())

        class Site(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                self.send_response(200)
                self.send_header("Content-Type", "text/html")
                self.end_headers()

            def log_message(self, *_):
                pass
        script = f"""return new Promise((resolve) => {{
            const socket = new WebSocket({json.dumps(f"ws://127.0.0.1:{rig.port()}/socket")});
            socket.onopen = socket.onerror = (event) => resolve(event.type);
        }});"""
        self.assertEqual(browser.driver.execute_script(script), "open")
        with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Site) as site:
            threading.Thread(target=site.serve_forever, daemon=True).start()
            browser.open(site.server_port, "")
            self.assertEqual(browser.driver.execute_script(script), "error")
            site.shutdown()


if __name__ == "__main__":
    unittest.main()
