"""A whole shift from the page alone: in Russian, by touch, on the smallest screen."""

import csv
import re
import unittest

from page_case import PageCase
from rig import rectangle, until
from stock_job import laid_again, paired_order, ragged_hide

BELTS = {"id": "Ремешки", "gap": 3, "margin": 3, "parts": [
    {"id": "ремешок", "outline": rectangle(0, 0, 110, 22), "quantity": 6, "rotations": "any"}]}
NAMES = {"vamp": "союзка", "heel": "задинка", "pair": "пара"}


def in_russian(value):
    if isinstance(value, dict):
        return {key: in_russian(member) for key, member in value.items()}
    if isinstance(value, list):
        return [in_russian(member) for member in value]
    name, dash, size = value.partition("-") if isinstance(value, str) else (None, "", "")
    return NAMES[name] + dash + size if name in NAMES else value


class Shift(PageCase):
    def look(self, name):
        """Nothing is cut off or left in English, and every button is large enough for a finger."""
        self.screens += 1
        self.browser.photograph(f"shift-{self.screens:02}-{name}")
        self.assertEqual(self.browser.run("""
            const shown = (which) => [...document.querySelectorAll(which)]
                .filter((one) => one.checkVisibility());
            return [
                ...shown("html, #figures, #names dd, button, form, .scroll").filter(
                    (one) => one.scrollWidth > one.clientWidth),
                ...shown("html, form, button, #controls").filter(
                    (one) => one.scrollHeight > one.clientHeight + 1),
                ...shown("button").filter(
                    (one) => Math.min(one.offsetWidth, one.offsetHeight) < 44),
            ].map((one) => one.id || one.tagName);"""), [], name)
        words = self.browser.run("return document.body.innerText")
        self.assertNotRegex(re.sub("Excel|-rest-", "", words), "[A-Za-z]{4}", name)

    def give_order(self, field, order):
        self.browser.driver.find_element("id", field).send_keys(
            str(self.rig.folder / self.rig.write("1.js", order)))
        self.browser.wait_for_text("queue", order["id"])

    def choose(self, name, value):
        self.browser.middle(f"#{name}")
        option = ("css selector", f"#{name} [value='{value}']")
        until(lambda: self.browser.driver.find_elements(*option), f"the choice {value}")
        self.browser.driver.find_element(*option).click()

    def scan(self, name):
        """The camera answers the Scan button."""
        with self.rig.connect("vision") as camera:
            before = camera.ask({"command": "watch"})["scan_wanted"]
            self.browser.tap("#scan")
            until(lambda: (camera.read()["scan_wanted"] or before) != before, "the request")
        self.lay(laid_again(self.hides[name], 25, name))

    def start_and_wait_for(self, parts):
        self.browser.tap("#start")
        until(lambda: self.rig.status()["job"]["cut"] >= parts, "the first parts")

    def wait_for_the_end(self):
        until(lambda: self.browser.text("state") in ("Ожидание", "Выполнен"), "the end of the cut")

    def take_orders_and_fetch_hides(self):
        browser = self.browser
        self.look("empty")
        browser.tap("#order")
        self.give_order("order-file", in_russian(paired_order(8, id="Дерби", norm=60_000)))
        self.give_order("add-file", BELTS)
        self.look("orders")
        browser.tap("#close-order")
        browser.tap("#stock")
        browser.tap("#plan-stock")
        browser.wait_for_text("stock-hides", "дм²")
        lost = self.texts("#stock-hides b")[0].split()[1]
        browser.tap("#stock-hides button")
        browser.wait_for_text("stock-missing", lost)
        until(lambda: lost not in browser.text("stock-hides") and
              "Осталось" in browser.text("stock-summary"), "another plan")
        self.look("stock")
        first = self.texts("#stock-hides b")[0].split()[1]
        browser.tap("#close-stock")
        return first

    def abort_and_nest_the_remnant(self):
        browser = self.browser
        self.look("ready")
        self.start_and_wait_for(3)
        browser.tap("#pause")
        browser.tap("#abort")
        self.look("abort")
        browser.tap("#agree")
        browser.wait_for_text("advice", "на остатке")
        self.look("aborted")
        browser.tap("#remnant")
        browser.tap("#agree")
        until(lambda: self.rig.status()["job"]["number"] == 2, "the remnant")
        self.settle()
        self.look("remnant")

    def change_the_blade(self):
        browser = self.browser
        browser.tap("#blade")
        self.start_and_wait_for(2)
        browser.tap("#change-blade")
        browser.wait_for_text("machine-outcome", "месте обслуживания")
        browser.fill("blade-name", "Н-10")
        self.look("blade")
        browser.tap("#blade-fitted")
        browser.wait_for_text("blade-now", "Н-10")
        browser.tap("#test-cut")
        self.look("test-cut")
        browser.tap("#agree")
        browser.wait_for_text("machine-outcome", "насквозь")
        self.look("blade-tested")
        browser.tap("#close-machine")
        browser.tap("#resume")
        browser.wait_for_text("state", "Резка")
        self.look("cutting")
        self.wait_for_the_end()

    def reject_and_pick(self):
        browser = self.browser
        browser.touch([self.inside(0)])
        browser.tap("#reject")
        browser.tap("[name=reason][value=knife]")
        self.look("reject")
        browser.tap("#agree")
        browser.wait_for_text("controls", "Брак")
        browser.tap("#tool-pick")
        browser.tap("#later")
        self.look("pick")
        browser.tap("#tool-move")

    def cut_the_rest(self):
        while (status := self.rig.status())["order"]["remaining"] > 0:
            if status["advice_code"]["code"] == "advice_remnant":
                self.browser.tap("#remnant")
                self.browser.tap("#agree")
            else:
                until(lambda: not self.rig.status()["stock_plan"]["planning"], "the plan")
                self.scan(next(name for name in self.rig.status()["stock_plan"]["hides"]
                               if name in self.hides))
            self.start_and_wait_for(1)
            self.wait_for_the_end()
        self.browser.wait_for_text("state", "Выполнен")

    def cut_a_part_again(self):
        browser = self.browser
        browser.tap("#shift")
        self.look("menu")
        browser.tap("#open-again")
        for name, value in (("order", "Дерби"), ("part", "союзка"), ("size", "42"),
                            ("foot", "right")):
            self.choose(f"again-{name}", value)
        browser.fill("again-pair", "2")
        browser.tap("#again-reasons [value=stitching]")
        browser.tap("#cut-again")
        browser.wait_for_text("again-outcome", "деталей: 1")
        self.look("again")
        browser.tap("#close-again")

    def hand_over(self):
        browser = self.browser
        browser.tap("#shift")
        browser.tap("#open-hand-over")
        browser.wait_for_text("hand-over-lists", "Дерби\tпара-42\t2\tсоюзка прав")
        self.look("hand-over")
        browser.run("window.print = () => {}")
        browser.tap("#issue-tickets")
        browser.wait_for_text("hand-over-outcome", "ярлыков: 2")
        self.look("tickets-issued")
        self.assertRegex(browser.printout(),
                         r"(?s)Ярлык 1\s+Размер 41 · Пар: 4.*Ярлык 2\s+Размер 42 · Пар: 3.*1, 3-4")
        self.look_at_the_paper("tickets")
        browser.tap("#print-lacking")
        self.assertRegex(browser.printout(), r"^Неполные пары(.|\n)*союзка прав")
        browser.tap("#close-hand-over")

    def look_at_the_paper(self, name):
        self.browser.devtools("Emulation.setEmulatedMedia", media="print")
        self.browser.photograph(f"shift-{self.screens:02}-paper-{name}")
        self.browser.devtools("Emulation.setEmulatedMedia", media="")

    def report(self):
        browser = self.browser
        browser.tap("#shift")
        browser.tap("#open-report")
        self.choose("report-period", "7")
        for line in ("Всего\tДерби\tРемешки", "Полных пар\t7\t7\t–", "Годных деталей\t37\t31\t6",
                     "Брак: нож\t1\t", "Брак: пошивочный цех\t1\t1\t0", "Норма на пару, дм²\t6,00"):
            browser.wait_for_text("report-tables", line)
        self.look("report")
        self.look_at_the_paper("report")
        browser.devtools("Browser.setDownloadBehavior", behavior="allow",
                         downloadPath=str(self.rig.folder))
        browser.tap("#report-csv")
        until(lambda: list(self.rig.folder.glob("report-*.csv")), "the file")
        with open(next(self.rig.folder.glob("report-*.csv")), encoding="utf-8-sig") as file:
            derby = next(csv.DictReader(file, delimiter=";"))
        self.assertEqual(derby["Выход без зачёта остатков, %"] + " %",
                         browser.text("order-yield"))

    def test_two_orders_from_the_first_hide_to_the_report(self):
        self.screens = 0
        rig, browser = self.begin(speed=15, language="ru", stock={"improve_time": 0})
        browser.devtools("Emulation.setTouchEmulationEnabled", enabled=True)
        self.hides = {f"К-{n}": ragged_hide(n, id=f"К-{n}", lot="2041", colour="чёрный", price=95.5)
                      for n in range(5)}
        for hide in self.hides.values():
            rig.do("stock_add", hide=hide)
        self.scan(self.take_orders_and_fetch_hides())
        self.abort_and_nest_the_remnant()
        self.change_the_blade()
        self.reject_and_pick()
        self.cut_the_rest()
        self.look("finished")
        self.cut_a_part_again()
        self.hand_over()
        self.report()


if __name__ == "__main__":
    unittest.main()
