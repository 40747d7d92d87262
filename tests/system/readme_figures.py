"""Holds each figure of the README to the stored results.

usage: sortscape validate | readme_figures.py CHECKOUT REPORT_JSON
"""

import json
import re
import sys
from itertools import accumulate, dropwhile
from pathlib import Path

checkout = Path(sys.argv[1])
readme = (checkout / "README.md").read_text()
verdict = " ".join(readme.split("## Should you sort in memory?")[1].split("\n## ")[0].split())
(drawn,) = json.loads(Path(sys.argv[2]).read_text())["maps"]
squares = [one | {"data": panel["title"]} for panel in drawn["panels"] for one in panel["cells"]]
study = (checkout / "studies/contest/results.md").read_text()
lines = [line for line in study.splitlines() if line.startswith("|")]
rows = [[field.strip() for field in line.split("|")[1:-1]] for line in lines]


def figure(value):
    return f"{float(f'{value:.2g}'):g}"


def span(values):
    values = list(values)
    return f"{figure(min(values))} to {figure(max(values))}"


def called(job, by_search):
    return [square for square in squares if square["job"] == job and not square["within_error"]
            and (square["winner"] != "conventional") == by_search]


def ratios(square, name, other):
    ours, theirs = ([one["score"] for one in square["contenders"] if one["name"] == side]
                    for side in (name, other))
    return [a / b for a, b in zip(ours, theirs)]


def changed(*titles):
    """The rows of the study under these changes."""
    changes = accumulate((row[0] for row in rows), lambda above, own: own or above)
    return [row for row, change in zip(rows, changes) if change in titles]


leads = called("resident", True)
assert {square["data"] for square in leads} == {"u32, uniform"}
assert not called("resident", False) and not called("stream", True) and not called("queue", True)
upper_bits = [float(row[3]) for row in rows if row[0].startswith("Scan of the upper")]
chunks = [1 / float(row[3]) for row in rows if row[0].startswith("Search of a stream in chunks")]
real = changed("Distances to nearest neighbours", "Depths of splats", "Word counts")
assert all(row[4] == "not called" for row in real)
assert all(row[4].startswith("search in SRAM") for row in changed("Wider keys"))
streams = called("stream", False)
assert all(", first " in square["workload"] for square in streams)
queues = called("queue", False)
assert all("(16384 x" in square["workload"] for square in queues) and len(queues) == 4
memristors = "search in memristors"
over_sram = max(max(ratios(square, memristors, "search in SRAM")) for square in squares)
written = max(max(ratios(square, memristors, "conventional"))
              for square in squares if square["job"] != "resident")
resident = [square for square in squares if square["job"] == "resident"]
few = [one for one in squares if one["job"] == "stream" and ", first " in one["workload"]]

claims = [
    f"{len(leads)} of the {len(resident)} resident squares",
    f"by {span(square['lead'] for square in leads)} times",
    f"would cut that to {span(upper_bits)}",
    f"none of the {len(real)} squares",
    f"{len(streams)} of the {len(few)} such squares",
    f"by {figure(min(square['lead'] for square in streams))} times or more",
    f"about {span(map(round, chunks))} times",
    f"16384 entries by {span(square['lead'] for square in queues)} times",
    f"at most {figure(over_sram)} times",
    f"lose by at least {figure(1 / written)} times",
]
for claim in claims:
    assert claim in verdict, f"the README does not say: {claim}"
    verdict = verdict.replace(claim, "", 1)
left = re.findall(r"(?<![\w/.-])\d[\d.,]*", verdict)
assert not left, f"the README has figures that nothing checks: {left}"


def stated(part):
    """The mean errors of a row of the table of trust, and then the worst."""
    (line,) = [line for line in readme.splitlines() if line.startswith(f"| {part} ")]
    return re.findall(r"[\d.]*\d", "|".join(line.split("|")[3:]))


def assert_largest(part, errors):
    """Each item of `errors` has a mean and a worst case for each figure in turn."""
    largest = [max(map(float, column)) for column in zip(*errors)]
    for text, value in zip(stated(part), largest[0::2] + largest[1::2], strict=True):
        assert abs(float(text) - value) <= (0.051 if "." in text else 0.55), (part, text, value)


validated = [re.split(r"\s{2,}", line.strip()) for line in sys.stdin]
validated = list(dropwhile(lambda row: not row[0].startswith("The memory model"), validated))
logic = [(row[3] == "tns", re.findall(r"([\d.]+)%", " ".join(row[5:])))
         for row in validated if row[1:2] == ["calibrated"]
         and row[3] not in ("tns-large", "tns-beyond", "layout")]
assert_largest("Logic of TNS", [errors for is_tns, errors in logic if is_tns])
assert_largest("Logic of the other", [errors for is_tns, errors in logic if not is_tns])

macros = [row for row in validated if row[-3:-1] == ["2 times", "check"]]
ratios_by_kind = [[float(row[3]) / float(row[2]) for row in macros if row[0].endswith(kind)]
                  for kind in ("Area", "Access time", "Read energy per word")]
worst = [max(max(ratio, 1 / ratio) for ratio in kind) for kind in ratios_by_kind]
assert stated("Other memory") == ["2", str(sum(row[-1] == "ok" for row in macros)),
                                  str(len(macros)), f"{worst[0]:.0f}", f"{worst[1]:.0f}",
                                  f"{worst[2]:.1f}"]

# These runs are too long to repeat here, so the README is held to their tables.
evidence = (checkout / "docs/evidence.md").read_text()
read_path = evidence.split("## The read path")[1].split("\n## ")[0]
reads = re.findall(r"\| \d+ \| (\S+) / (\S+) \| (\S+) / (\S+) ", read_path)
assert_largest("Read path", reads)
sram = re.search(r"are (\S+) / (\S+) in area, (\S+) / (\S+) in \D+ (\S+) / (\S+) in", evidence)
assert_largest("SRAM", [sram.groups()])
