"""The page's token where the settings give none, and who may read what the daemon hands out."""

import json
import stat
import unittest
from urllib.parse import parse_qs, urlsplit

from page_rig import Channel, PageRig
from small_job import small_order


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def printed_token(rig):
    address = urlsplit(rig.arkctl("page").stdout.strip())
    assert address.port == rig.port()
    return parse_qs(address.fragment)["token"][0]


def admits(rig, first):
    with Channel(rig.port()) as page:
        return page.exchange(first)["ok"]


class Token(unittest.TestCase):
    def setUp(self):
        self.rig = self.enterContext(PageRig({"log": {"level": "debug"}}))
        del self.rig.settings["page"]["token"]
        self.file = self.rig.folder / "state/page.token"

    def test_the_daemon_makes_a_private_token_and_keeps_it(self):
        rig = self.rig
        rig.serve()
        for first in ({}, {"token": ""}, {"command": "start"}):
            self.assertFalse(admits(rig, first))
        token = printed_token(rig)
        self.assertRegex(token, "^[0-9a-f]{32}$")
        self.assertEqual(mode(self.file), 0o600)
        rig.kill()
        rig.serve()
        self.assertTrue(admits(rig, {"token": token}))
        self.assertEqual(printed_token(rig), token)
        shown = json.dumps([rig.do(command) for command in ("bundle", "status", "doctor")])
        rig.terminate()
        self.assertNotIn(token, shown + rig.log() + (rig.folder / "state/arkd.log").read_text())

    def test_a_token_that_is_damaged_or_that_others_could_read_is_replaced(self):
        rig = self.rig
        rig.serve()
        for spoil in (lambda: self.file.chmod(0o644), lambda: self.file.write_text("")):
            old = printed_token(rig)
            rig.kill()
            spoil()
            rig.serve()
            self.assertFalse(admits(rig, {"token": old}) or admits(rig, {"token": ""}))
            self.assertTrue(admits(rig, {"token": printed_token(rig)}))
            self.assertEqual(mode(self.file), 0o600)

    def test_a_token_from_the_settings_survives_the_address(self):
        self.rig.settings["page"]["token"] = token = "a+b & 100% #1 ключ стола"
        self.rig.serve()
        self.assertEqual(printed_token(self.rig), token)
        self.assertFalse(self.file.exists())

    def test_without_a_page_there_is_no_address(self):
        self.rig.settings["page"]["enabled"] = False
        self.rig.serve()
        self.assertEqual(self.rig.ask("page")["code"], "page_not_served")

    def test_a_bundle_is_for_its_owner_even_where_it_replaces_an_open_file(self):
        self.rig.serve(small_order())
        bundle = self.rig.folder / "ark-bundle.json"
        for _ in range(2):
            self.rig.arkctl("bundle").check_returncode()
            self.assertEqual(mode(bundle), 0o600)
            bundle.chmod(0o644)


if __name__ == "__main__":
    unittest.main()
