"""Shows that layout.py notices each kind of fault."""

import unittest
from pathlib import Path

from layout import layout_faults

TABLE = "namespace {0} {{\nstruct Table {{\n}};\n}}  // namespace {0}\n"


def faults_in(sources: dict[str, str]) -> list[str]:
    return layout_faults({Path(path): text for path, text in sources.items()})


class LayoutTest(unittest.TestCase):
    def test_accepts_one_name_in_two_namespaces(self) -> None:
        sources = {
            "lib/io/a.hpp": TABLE.format("katspp::io"),
            "harness/report/a.hpp": '#include "lib/io/a.hpp"\n'
            + TABLE.format("katspp::report"),
        }
        self.assertEqual(faults_in(sources), [])

    def test_notices_a_type_outside_its_namespace(self) -> None:
        [fault] = faults_in({"lib/io/a.hpp": TABLE.format("katspp")})
        self.assertIn("Table is in 'katspp'", fault)

    def test_notices_a_type_defined_twice(self) -> None:
        table = TABLE.format("katspp::io")
        [fault] = faults_in({"lib/io/a.cpp": table, "lib/io/x/b.cpp": table})
        self.assertIn("katspp::io::Table is defined in", fault)

    def test_notices_cycles_at_any_depth(self) -> None:
        for user, used in [("lib/a/x", "lib/a/y"), ("lib/a", "lib/a")]:
            other = "lib/b" if user != used else "lib/a/x"
            [fault] = faults_in(
                {
                    f"{user}/one.cpp": f'#include "{other}/two.hpp"',
                    f"{other}/two.hpp": f'#include "{used}/three.hpp"',
                    f"{used}/three.hpp": "",
                }
            )
            self.assertIn("include each other", fault)

    def test_notices_a_binding_that_reaches_inside(self) -> None:
        [fault] = faults_in(
            {"python/a.cpp": '#include "lib/io/a.hpp"', "lib/io/a.hpp": ""}
        )
        self.assertIn("not installed", fault)

    def test_notices_a_higher_layer(self) -> None:
        [fault] = faults_in(
            {
                "lib/a/a_test.cpp": '#include "katspp/harness.hpp"',
                "harness/include/katspp/harness.hpp": "",
            }
        )
        self.assertIn("from a higher layer", fault)


if __name__ == "__main__":
    unittest.main()
