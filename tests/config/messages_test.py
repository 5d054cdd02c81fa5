"""The catalogues of config/messages against each other, and against the code that uses them."""
import collections
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TOKEN = re.compile(
    r'//[^\n]*|R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\])\'|\w+|\S', re.S)
PROSE = re.compile(r"\b[A-Za-z]{2,},? [a-z]{2,}\b(?!=\\?\")")
# Alternatives that input is matched against, and markup.
SYNTAX = re.compile(r'^(R"\w*\()?"?<[?\w]+ \w+=|\w\|\w')
SQL = re.compile(r"\b(SELECT|FROM|INSERT|REPLACE|UPDATE|DELETE|ORDER|PRAGMA|WHERE|AND|CREATE)\b")
# Logs, help texts (translated by their place in the command tree) and the formats of files.
ENGLISH_CALLS = {"info", "warn", "error", "debug", "log", "option", "flag", "positional",
                 "subcommand", "command", "description", "examples", "Program", "program",
                 "static_assert", "logic_error"}
CODING_CALLS = {"coded", "localText"}
KEPT_ENGLISH = "// not a message"


def entries(folder):
    found = []
    for path in sorted((ROOT / "config/messages" / folder).glob("*.txt")):
        for line in path.read_text(encoding="utf-8").splitlines():
            if line and not line.startswith("#"):
                code, wording = line.split(" = ", 1)
                found.append((code, wording))
    return found


def fields(wording):
    named = re.findall(r"\{(\d*)[^}]*\}", re.sub(r"\\.", "", wording))
    return {int(index) if index else place for place, index in enumerate(named)}


def sources():
    for layer in ("core", "protocol", "hal", "app"):
        for path in sorted((ROOT / layer).rglob("*")):
            if path.suffix in (".cpp", ".h"):
                yield path.relative_to(ROOT), path.read_text(encoding="utf-8")


def literals(text):
    """Each string literal, with its line and the calls that it stands in, innermost last."""
    calls, before, found = [], "", []
    for match in TOKEN.finditer(text):
        token = match.group()
        if token in ("(", "{", "["):
            calls.append({"name": before if token == "(" else "", "commas": 0})
        elif token in (")", "}", "]"):
            calls.pop()
        elif token == "," and calls:
            calls[-1]["commas"] += 1
        elif token.startswith(('"', 'R"')):
            first = bool(calls) and calls[-1]["commas"] == 0
            found.append((token, text.count("\n", 0, match.start()), list(calls), first))
        before = token
    return found


class Catalogues(unittest.TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        cls.english, cls.russian = dict(entries("en")), dict(entries("ru"))
        cls.files = [(path, text.splitlines(), literals(text)) for path, text in sources()]

    def test_no_code_stands_twice(self):
        for folder in ("en", "ru", "en/page", "ru/page"):
            counts = collections.Counter(code for code, _ in entries(folder))
            self.assertEqual([code for code, count in counts.items() if count > 1], [])

    def test_russian_has_every_entry_and_no_other_values(self):
        translated = {code for code in self.russian if not code.startswith("help.")}
        self.assertEqual(translated, set(self.english))
        self.assertEqual([code for code, wording in self.english.items()
                          if not fields(self.russian[code]) <= fields(wording)], [])

    def test_each_use_has_its_entry_and_as_many_values(self):
        wrong = []
        for path, _, found in self.files:
            for token, line, calls, first in found:
                if first and calls[-1]["name"] in CODING_CALLS and not token.endswith('."'):
                    wording = self.english.get(token.strip('"'))
                    if wording is None or fields(wording) != set(range(calls[-1]["commas"])):
                        wrong.append(f"{path}:{line + 1} {token}")
        self.assertEqual(wrong, [])

    def test_each_heading_has_its_entry(self):
        self.assertEqual([
            f"{path}:{line + 1} {token}" for path, _, found in self.files
            for token, line, calls, _ in found
            if [call["name"] for call in calls[-2:]] == ["headings", ""] and token.islower()
            and "column." + token.strip('"') not in self.english], [])

    def test_each_entry_is_used(self):
        """A family of codes, such as "state.", is completed at run time."""
        used = {token.strip('"') for _, _, found in self.files for token, *_ in found}
        self.assertEqual([code for code in self.english if code.removesuffix("/page") not in used
                          and code[:code.rfind(".") + 1] not in used - {""}], [])

    def test_no_sentence_is_written_in_the_code(self):
        self.assertEqual([
            f"{path}:{line + 1} {token[:40]}" for path, lines, found in self.files
            for token, line, calls, _ in found
            if PROSE.search(token) and not SQL.search(token) and not SYNTAX.search(token)
            and not any(call["name"] in ENGLISH_CALLS for call in calls)
            and KEPT_ENGLISH not in lines[line] and f"{KEPT_ENGLISH} file" not in lines[:3]], [])


class PageWords(unittest.TestCase):
    english, russian = dict(entries("en/page")), dict(entries("ru/page"))

    def test_russian_has_every_entry_with_the_same_values(self):
        self.assertEqual({key: fields(words) for key, words in self.russian.items()},
                         {key: fields(words) for key, words in self.english.items()})

    def test_no_entry_ends_the_text_that_holds_it(self):
        self.assertNotRegex(" ".join([*self.english.values(), *self.russian.values()]), r"`|\$\{")

    def test_each_use_has_its_entry(self):
        used = set()
        for path in (ROOT / "app/page/assets").iterdir():
            text = path.read_text(encoding="utf-8")
            used.update(re.findall(r'data-(?:text|label)="([^"]+)"', text))
            for first in re.findall(r"\bt\(([^,()]*)", text):
                used.update(re.findall(r'(?:^|[?:]\s+)"([^"]+)"', first))
        self.assertGreater(len(used), 150)
        self.assertEqual(used - set(self.english), set())


if __name__ == "__main__":
    unittest.main()
