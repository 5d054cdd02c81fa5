"""What the page shows of the table is what has happened there."""

import base64
import json
import struct
import unittest
import zlib

from page_case import PageCase
from rig import rectangle, until
from stock_job import laid_again, paired_order, ragged_hide


def squares(copies, side=98):
    return {"id": "squares", "gap": 2, "parts": [
        {"id": "square", "outline": rectangle(0, 0, side, side), "quantity": copies}]}


def sheet(name="sheet", x=100, width=400, **more):
    return {"id": name, "outline": rectangle(x, 100, width, 300), **more}


def quartered_png():
    """Red at the top left, green at the top right, and blue below."""
    rows = [b"\0" + b"\xff\0\0" * 20 + b"\0\xff\0" * 20] * 20 + [b"\0" + b"\0\0\xff" * 40] * 20
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", 40, 40, 8, 2, 0, 0, 0),
              b"IDAT" + zlib.compress(b"".join(rows)), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks)


class Picking(PageCase):
    def listed(self):
        groups = json.loads(self.rig.arkctl("pick-list", "--json").stdout)["groups"]
        return [sum(group[key] for group in groups) for key in ("count", "uncut")]

    def test_after_an_abort_and_a_remnant_it_counts_what_lies_there(self):
        rig, browser = self.begin(squares(12, 60), sheet(), speed=10)
        self.pause_after(3)
        rig.do("abort")
        cut = rig.wait("idle")["job"]["cut"]
        browser.tap("#tool-pick")
        until(lambda: self.texts("#pick-count b") == [str(cut)], "the count")
        self.assertEqual(self.listed(), [cut, 0])
        self.assertRegex(browser.printout(), rf"Part\s+To pick\s+Picked\s+1\s+square\s+{cut}\s")
        browser.wait_for_text("yield", f"{cut * 3:.1f} %")
        browser.wait_for_text("advice", "Nest the remnant")

        first = self.inside(next(piece["piece"] for piece in rig.do("pieces")["pieces"]
                                 if piece["state"] == "cut"))
        browser.tap("#remnant")
        browser.tap("#agree")
        until(lambda: self.texts("#pick-count b") == [f"{cut} of 12"], "both jobs' parts")
        self.assertEqual(self.listed(), [12, 12 - cut])
        self.cut()
        browser.tap("#by-size")
        until(lambda: "Size\t" in browser.printout(), "the heading")
        self.assertRegex(browser.printout(), r"job 2(.|\n)*Other parts\s+12\s")

        browser.tap("#tool-move")
        browser.touch([first])
        browser.tap("#reject")
        browser.tap("#agree")
        browser.wait_for_text("controls", "Rejected")
        browser.tap("#tool-pick")
        browser.tap("#later")
        until(lambda: self.texts("#pick-count b") == ["11"], "the reject to count")
        browser.open(rig.port(), "projector.html?lang=en")
        browser.click("calibrate")
        browser.click("keep-calibration")
        browser.wait_for_text("caption", "× 11 ")
        browser.run("localStorage.removeItem('projector')")


class Stock(PageCase):
    def test_the_header_and_the_dialog_agree_and_every_hide_is_shown(self):
        rig, browser = self.begin(squares(30), stock={"improve_time": 0})
        browser.tap("#stock")
        browser.tap("#plan-stock")
        browser.wait_for_text("stock-summary", "The stock is empty")
        for n in range(30):
            rig.do("stock_add", hide={"id": f"s{n}", "outline": rectangle(0, 0, 110, 110),
                                      **({"price": 10} if n else {})})
        rig.do("stock_plan", time=0.01)
        browser.wait_for_text("stock-summary", "Hides to go: 30.")
        self.assertIn("290.00. Hides without a price: 1.", browser.text("stock-summary"))
        self.assertEqual(browser.text("hides-needed"), "30")
        until(lambda: self.texts("#stock-hides .note") == ["1 dm²"] * 30, "all the cards")

    def test_a_plan_that_waits_does_not_say_that_it_is_planning(self):
        rig, browser = self.begin(paired_order(16))
        for seed in range(6):
            rig.do("stock_add", hide=ragged_hide(seed, price=90))
        planned = rig.do("stock_plan")["hides"]
        self.lay(laid_again(ragged_hide(int(planned[0][-1])), 20))
        rig.do("stock_missing", id=planned[1])
        browser.tap("#stock")
        browser.wait_for_text("stock-summary", "waits until")
        self.assertIn(f"Hides to go: {browser.text('hides-needed')}.",
                      browser.text("stock-summary"))
        self.assertIn(f"hides: {90 * len(self.texts('#stock-hides b'))}.00",
                      browser.text("stock-summary"))


class Camera(PageCase):
    def test_no_scan_and_no_finished_order_goes_unseen(self):
        rig, browser = self.begin(speed=10)
        rig.push(sheet())
        browser.wait_for_text("scan-news", "order")
        rig.do("load_order", order=squares(3))
        with rig.connect("vision") as camera:
            camera.ask({"command": "watch"})
            browser.tap("#scan")
            until(lambda: camera.read()["scan_wanted"], "the request")
        self.lay(sheet())
        self.assertFalse(browser.enabled("scan-notice"))
        rig.push(sheet())
        browser.wait_for_text("scan-news", "repeats that of job 1")
        self.pause_after(1)
        self.assertFalse(browser.enabled("scan"))
        rig.push(sheet("early", width=500))
        browser.wait_for_text("scan-news", "refused")
        browser.tap("#close-scan-notice")
        until(lambda: not browser.enabled("scan-notice"), "the notice to close")
        rig.do("resume")
        browser.wait_for_text("state", "Finished")
        browser.wait_for_text("order-news", '"squares" is finished. Hides: 1; leather: 12.0 dm²')

    def test_the_photograph_lies_under_the_layout(self):
        photo = {"data": base64.b64encode(quartered_png()).decode(),
                 "frame": [[100, 400], [500, 100]]}
        _, browser = self.begin(squares(1, 20), sheet(photo=photo))
        browser.middle("#photograph")
        self.assertEqual([[round(light / 255) for light in browser.colour("still", place)[:3]]
                          for place in ((200, 320), (400, 320), (300, 180))],
                         [[1, 0, 0], [0, 1, 0], [0, 0, 1]])
        browser.photograph("photograph")
        browser.tap("#photograph")
        until(lambda: browser.colour("still", (200, 320))[:3] == [236, 220, 188], "plain leather")
        browser.tap("#photograph")

    def test_several_skins_are_shown_and_picked_together(self):
        rig, browser = self.begin(squares(10))
        for n in range(2):
            self.lay(sheet(f"skin-{n}", 100 + 300 * n, 200 + n, adds=True))
        browser.wait_for_text("hide-name", "skin-0 and 1 more")
        until(lambda: browser.run("return page.table.parts.length") == 10, "the second skin")
        self.assertLess(browser.pixel((601, 400))["x"], 852)
        browser.photograph("skins")
        browser.tap("#start")
        browser.wait_for_text("state", "Finished")
        browser.tap("#tool-pick")
        until(lambda: self.texts("#pick-count b") == ["10"], "the parts of both")

    def test_a_roll_goes_on_by_its_feed(self):
        rig, browser = self.begin(squares(12), sheet(x=0, width=400),
                                  table={"width": 400, "height": 500})
        first = rig.status()["job"]["parts"]
        rig.do("amend_order", order=squares(first + 3))
        self.settle()
        self.cut()
        browser.tap("#shift")
        browser.tap("#open-advance")
        browser.fill("feed", "3-")
        browser.tap("#advance-now")
        browser.wait_for_text("advance-outcome", "not a number")
        browser.photograph("advance")
        browser.fill("feed", "200,5")
        browser.tap("#is-roll")
        browser.tap("#advance-now")
        browser.wait_for_text("parts", "0 / 3")
        self.assertTrue(rig.status()["job"]["section"])


class Head(PageCase):
    def test_it_is_jogged_and_makes_a_test_cut_where_it_stands(self):
        rig, browser = self.begin()
        browser.tap("#blade")
        browser.tap("[name=step][value='100']")
        for way, place in (("right", "x 100.0, y 0.0"), ("up", "x 100.0, y 100.0")):
            browser.tap(f"#jog-{way}")
            browser.wait_for_text("head-at", place)
        browser.tap("#test-cut")
        browser.tap("#agree")
        browser.wait_for_text("machine-outcome", "cut through")
        cut = [stroke["to"] for stroke in rig.strokes() if stroke["down"]]
        self.assertAlmostEqual(min(x for x, _ in cut), 100, delta=3)
        self.assertAlmostEqual(max(y for _, y in cut), 200, delta=3)


if __name__ == "__main__":
    unittest.main()
