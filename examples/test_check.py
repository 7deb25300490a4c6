"""Tests of check.py: python3 -m unittest discover -s examples"""

import json
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

import check

SAMPLES = Path(__file__).resolve().parent.parent / "certificates"


def sample(name: str, **changes: Any) -> dict[str, Any]:
    return {**json.loads((SAMPLES / f"{name}.json").read_bytes()), **changes}


def encoded(certificate: dict[str, Any]) -> bytes:
    return json.dumps(certificate).encode()


def offers(w: str = "6 2 2 0", y: str = "1/2 0 1/4", z0: int = 1) -> dict[str, Any]:
    """For p = 1/2 and R = 10, 1, 4, with the z and value that go with y and w."""
    z = [Fraction(z0)]
    for y_i in y.split():
        z.append(z[-1] - Fraction(y_i))
    vectors = {"w": w.split(), "y": y.split(), "z": [str(z_i) for z_i in z]}
    return sample("given-rewards", value=w.split()[0], **vectors)


class Accepts(unittest.TestCase):
    def test_every_full_sample(self) -> None:
        samples = [sample(path.stem) for path in SAMPLES.glob("*.json")]
        full = [c for c in samples if c["kind"] in check.KEYS]
        problems = {c["instance"]["problem"] for c in full}
        self.assertEqual(problems, set(check.GAMES))
        for c in full:
            with self.subTest(c["instance"]):
                self.assertTrue(check.prove(encoded(c)).endswith(f" is {c['value']}"))

    def test_encodings(self) -> None:
        text = "\ufeff" + json.dumps(offers(), indent="\t", sort_keys=True) + "\r\n"
        for encoding in "utf-8", "utf-16-le", "utf-16-be":
            self.assertTrue(check.prove(text.encode(encoding)).endswith(" is 6"))

    def test_long_numbers_in_any_terms(self) -> None:
        c = offers() | {"value": f"06{'0' * 20000}/01{'0' * 20000}"}
        self.assertTrue(check.prove(encoded(c)).endswith(" is 6"))

    def test_m_far_above_n(self) -> None:
        instance = {"problem": "any-of-last", "m": 10**30, "p": ["1/2"] * 3}
        c = offers("7/8 3/4 1/2 0", "1/2 1/4 1/8")
        c |= {"instance": instance, "rewards": ["1"] * 3}
        self.assertTrue(check.prove(encoded(c)).endswith(" is 7/8"))


class Wrong(unittest.TestCase):
    def assert_breaks(self, c: dict[str, Any], rules: str) -> None:
        with self.assertRaises(check.Wrong) as caught:
            check.prove(encoded(c))
        self.assertEqual(str(caught.exception), rules)

    def test_each_rule_alone(self) -> None:
        forgeries = {
            "reward 2": offers() | {"rewards": ["10", "2", "4"]},
            "P row stop 1": offers("5 2 2 0", "1/2 0 0"),
            "P row stop 3": offers("23/4 3/2 3/2 0", "1/2 0 3/16"),
            "P row continue 2": offers("23/4 3/2 2 0", "1/2 1/4 1/8"),
            "P row end": offers("11/2 1 1 -2", "1/2 0 1/8"),
            "FF row start": offers("12 2 2 0", "1 0 1/2", z0=2),
            "FF bound y 2": offers("7 2 2 0", "1/2 -1 3/4"),
            "FF row cap 1": offers("10 2 2 0", "1 0 0"),
            "FF row cap 3": offers("7 2 2 0", "1/2 0 1/2"),
            "FF row flow 3": offers() | {"z": ["1", "1/2", "1/2", "0"]},
            "equal objectives": offers("7 2 2 0"),
            "the value": offers() | {"value": "7"},
        }
        for rule, c in forgeries.items():
            with self.subTest(rule):
                self.assert_breaks(c, rule)

    def test_a_tiny_gap(self) -> None:
        gap = Fraction(1, 10**100)
        self.assert_breaks(offers(w=f"{6 + gap} 2 2 0"), "equal objectives")
        self.assert_breaks(offers(y=f"1/2 0 {(1 - gap) / 4}"), "equal objectives")

    def test_a_proof_for_other_rewards(self) -> None:
        c = offers() | {"instance": {"problem": "last-success", "p": ["1/2"] * 3}}
        self.assert_breaks(c, "reward 1, reward 2, reward 3, equal objectives")


class Malformed(unittest.TestCase):
    def assert_refused(self, c: dict[str, Any] | bytes, cause: str) -> None:
        with self.subTest(c), self.assertRaisesRegex(ValueError, cause):
            check.prove(c if isinstance(c, bytes) else encoded(c))

    def test_lengths(self) -> None:
        for name in "secretary", "last-success":
            for key in "rewards", "y", "w", "z":
                entries = sample(name)[key]
                for other in entries[:-1], [*entries, "0"]:
                    c = sample(name, **{key: other})
                    self.assert_refused(c, f"^{key} has {len(other)} entries")

    def test_keys(self) -> None:
        for old, new, cause in [
            (b'"value"', b'"value": "7", "value"', "repeated key 'value'"),
            (b'"value"', b'"v\\u0061lue": "6", "value"', "repeated key 'value'"),
            (b'"eps"', b'"eps": [], "eps"', "repeated key 'eps'"),
            (b'"problem"', b'"m": 1, "problem"', "^instance has .*'m'"),
            (b'"unique": true,', b"", "^the certificate has .*'unique'"),
        ]:
            self.assert_refused(encoded(offers()).replace(old, new), cause)

    def test_rationals(self) -> None:
        for bad in 6, "", "+6", "6.0", "6e0", " 6", "6\n", "0_6", "\u0666", "6/00":
            self.assert_refused(offers() | {"value": bad}, "^value: .* not a rational")

    def test_integers(self) -> None:
        for bad in b"1.0", b"1e0", b"-0", b"true", b'"1"', b"NaN":
            data = encoded(offers()).replace(b'"format": 1', b'"format": ' + bad)
            self.assert_refused(data, "not an integer")
        self.assert_refused(offers() | {"format": 2}, "format is not 1")

    def test_instances(self) -> None:
        p = ["1/2"] * 3
        instances: dict[str, dict[str, Any]] = {
            "unknown problem": {"problem": []},
            "entries, not n": {"problem": "secretary", "n": 10**30},
            "outside": {"problem": "last-success", "p": ["3/2", "0", "0"]},
            "m is not": {"problem": "mth-last", "m": 0, "p": p},
            "k is not": {"problem": "k-of-last", "k": 0, "l": 1, "p": p},
            "l is not": {"problem": "k-of-last", "k": 2, "l": 1, "p": p},
        }
        for cause, instance in instances.items():
            self.assert_refused(offers() | {"instance": instance}, cause)

    def test_utf16_without_a_mark(self) -> None:
        self.assert_refused(json.dumps(offers()).encode("utf-16-le"), "^Expecting")


class Games(unittest.TestCase):
    def edited(self, name, edits):
        """A sample after edits such as `w.0=7 value=7`."""
        c = sample(name)
        for place, text in (edit.split("=") for edit in edits.split()):
            key, _, index = place.partition(".")
            if index:
                c[key][int(index)] = text
            else:
                c[key] = text
        return encoded(c)

    def test_each_rule(self):
        for name, edits, rules in [
            ("game-offers", "rewards.2=2", "reward 2"),
            ("game-offers", "w.6=-1", "P row end, DP equation 3, 2"),
            ("game-offers", "w.3=3", "DP equation 3, 2"),
            ("game-offers", "z.0=2", "row start, row flow1_2"),
            ("game-offers", "z.5=1", "row flow3_2"),
            ("game-offers", "y.8=1/4 y.9=1/2", "row cap3_1_2, equal objectives"),
            ("game-offers", "y.6=-1 z.5=1 z.6=-1", "column y3_2_1, equal objectives"),
            ("game-offers", "y.8=0 z.6=3/8", "equal objectives"),
            ("game-offers", "value=6", "the value"),
            ("game-expected-rank", "y.9=0", "row cap4_1_4, equal objectives"),
            ("game-expected-rank", "value=-15/8", "the value"),
        ]:
            with self.subTest(edits):
                with self.assertRaises(check.Wrong) as caught:
                    check.prove(self.edited(name, edits))
                self.assertEqual(str(caught.exception), rules)

    def test_a_proof_for_another_play(self):
        for change in {"accept": "1/2"}, {"horizon": "uniform"}:
            c = sample("game-offers")
            with self.subTest(change), self.assertRaises(check.Wrong):
                check.prove(encoded(c | {"play": c["play"] | change}))

    def test_games_without_meaning(self):
        for name, key, change, cause in [
            ("game-offers", "play", {"picks": 0}, "picks is not"),
            ("game-offers", "play", {"picks": 3}, "^w has 7 entries"),
            ("game-offers", "play", {"must_pick": 0}, "must_pick is not"),
            ("game-offers", "play", {"accept": "2"}, "accept is outside"),
            ("game-offers", "play", {"horizon": {"fixed": None}}, "^horizon has"),
            (
                "game-offers",
                "play",
                {"horizon": {"chances": ["1"] * 3}},
                "distribution",
            ),
            ("game-offers", "instance", {"values": []}, "no outcome"),
            ("game-offers", "instance", {"n": 10**30}, "fewer than n"),
            ("game-outcomes", "play", {"picks": 3}, "cannot be forced"),
            ("game-outcomes", "play", {"accept": "1/2"}, "cannot be forced"),
            ("game-outcomes", "play", {"horizon": "uniform"}, "cannot be forced"),
            ("game-outcomes", "instance", {"trials": [[["2", "1"]]]}, "probabilities"),
            ("game-expected-rank", "play", {"must_pick": False}, "least expected rank"),
            ("game-rank", "instance", {"k": 0}, "k is not"),
            ("secretary", "instance", {"problem": "expected-rank"}, "unknown problem"),
        ]:
            c = sample(name)
            with self.subTest(change), self.assertRaisesRegex(ValueError, cause):
                check.prove(encoded(c | {key: c[key] | change}))


class Program(unittest.TestCase):
    def test_exit_status_and_output(self) -> None:
        good = SAMPLES / "secretary.json"
        with tempfile.TemporaryDirectory() as folder:
            wrong, deep = Path(folder, "wrong.json"), Path(folder, "deep.json")
            wrong.write_bytes(encoded(offers("7 2 2 0")))
            deep.write_bytes(b"[" * 100000)
            for files, status, text in [
                ([good], 0, '"n": 5} is 13/30\n  not checked: policy'),
                ([wrong, good], 1, "wrong: equal objectives"),
                ([SAMPLES / "lp-optimal.json", wrong], 2, "kind is not full"),
                ([deep], 2, "not read"),
                ([Path(folder, "absent.json")], 2, "not read"),
                ([], 2, "Usage"),
            ]:
                command = [sys.executable, check.__file__, *map(str, files)]
                run = subprocess.run(command, capture_output=True, check=False)
                with self.subTest(files):
                    self.assertEqual(run.returncode, status)
                    self.assertIn(
                        text.encode(), (run.stdout + run.stderr).replace(b"\r", b"")
                    )
