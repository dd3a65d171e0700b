"""Measures the speed targets beside the peers: `python tests/benchmarks/run.py [NAME...] [--scale X]`."""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import editing
import peers
from buildings import building
from towers import tower

HERE = Path(__file__).parent
LOADS = 100
PRINTED_LOADS = 3  # of a joint in a report


class Row(NamedTuple):
    work: str
    measured: str
    target: str
    met: bool | None  # None where this system cannot tell


class Cost(NamedTuple):
    seconds: float
    gigabytes: float | None
    output: str


def process(*arguments, codes=(0,)):
    """Wall time and peak memory of a new Python process."""
    with TemporaryDirectory() as folder, Path(folder, "out").open("w+", encoding="utf-8", errors="replace") as out:
        start = time.perf_counter()
        child = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=out, stderr=out)
        peak = None
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
            peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9
        code, seconds = child.wait(), time.perf_counter() - start
        out.seek(0)
        output = out.read()
    if code not in codes or "Traceback" in output:
        sys.exit(f"{arguments} ended with {code}:\n{output[-2000:]}")
    return Cost(seconds, peak, output)


def memory_row(work, cost, most):
    if cost.gigabytes is None:
        return Row(work, "", f"under {most} GB", None)
    return Row(work, f"{cost.gigabytes:.2f} GB", f"under {most} GB", cost.gigabytes < most)


def build_command(project, name, *options):
    return process("-m", "calcdoc", "build", project, "-o", project / name, *options)


def check_command(folder, joints):
    return process("-m", "calcdoc", "check", building(folder, joints, LOADS), codes=(0, 1))


def in_turn(ours, theirs, rounds=9):
    """The mean time of each. They take turns, so that the machine's slow spells meet both alike."""
    return map(statistics.mean, zip(*[(ours(), theirs()) for _ in range(rounds)], strict=True))


def check(folder, scaled):
    joints = scaled(1000)
    ours, theirs = in_turn(lambda: check_command(folder, joints).seconds, lambda: peers.wthisj_seconds(scaled(300)))
    each = ours / joints / LOADS
    measured = f"{ours:.2f} s; {each * 1e6:.0f} µs a check, wthisj {theirs * 1e3:.2f} ms: {theirs / each:.0f}× faster"
    yield Row(f"`check`, {joints:,} joints × {LOADS} loads", measured, "80× faster", theirs / each >= 80)


def html(folder, scaled):
    joints = scaled(200)
    project = building(folder, joints, PRINTED_LOADS)
    ours, theirs = in_turn(
        lambda: build_command(project, "report.html").seconds, lambda: peers.efficalc_seconds(scaled(50))
    )
    steps = int(process(HERE / "stages.py", "steps", project).output.split()[-1])
    each = ours / steps
    measured = (
        f"{ours:.2f} s for {steps:,} steps; {each * 1e3:.2f} ms a step, efficalc {theirs * 1e3:.2f} ms: "
        f"{theirs / each:.1f}× faster"
    )
    yield Row(f"`build` to HTML, {joints} joints", measured, "7× faster", theirs / each >= 7)


def cold(folder, scaled):
    project = building(folder, 1, 1)
    ours, theirs = in_turn(
        lambda: build_command(project, "report.html").seconds, lambda: process(HERE / "peers.py").seconds, 31
    )
    measured = f"{ours:.2f} s, handcalcs with pint {theirs:.2f} s: {ours / theirs:.2f} of its time"
    yield Row("One joint to HTML, cold", measured, "at most 0.6", ours / theirs <= 0.6)


def growth(folder, scaled):
    joints = scaled(1000)
    few, many = check_command(folder, joints), check_command(folder, 10 * joints)
    ratio, work = many.seconds / few.seconds, f"`check`, {10 * joints:,} joints × {LOADS} loads"
    yield Row(work, f"{many.seconds:.1f} s: {ratio:.1f}× the time of {joints:,}", "at most 11×", ratio <= 11)
    yield memory_row("The same, peak memory", many, 2)


def sheet(folder, scaled):
    def seconds(steps):
        lines = ["x_0 = 220 mm", "γ = 25 kN/m^3"]
        lines += (f"x_{n} = 0.9 * x_{n - 1} + {n % 97 + 1} kPa / γ  # step {n}" for n in range(1, steps - 1))
        (project := Path(folder, f"sheet-{steps}")).mkdir()
        (project / "s.md").write_text("\n".join(["```calc", *lines, "```"]), encoding="utf-8")
        (project / "project.toml").write_text('format = 1\nsheet = [{ id = "S", file = "s.md" }]', encoding="utf-8")
        return min(build_command(project, "report.html").seconds for _ in range(2))

    steps = max(scaled(1000), 3)
    few, many = seconds(steps), seconds(10 * steps)
    yield Row(f"A sheet of {steps:,} steps to HTML", f"{few:.2f} s", "about 2 s", few <= 2.5)
    yield Row(f"The same, {10 * steps:,} steps", f"{many:.1f} s: {many / few:.1f}×", "at most 10×", many / few <= 10)


def pages_of(file):
    from pypdf import PdfReader

    return len(PdfReader(file).pages)


def pdf(folder, scaled):
    for engine in ("weasyprint", "typst"):  # for their bytecode
        build_command(building(folder, 1, 1), "report.pdf", "--engine", engine)
    sample = building(folder, scaled(5), PRINTED_LOADS)
    slow = build_command(sample, "weasyprint.pdf", "--engine", "weasyprint").seconds
    slow /= pages_of(sample / "weasyprint.pdf")
    build_command(sample, "typst.pdf", "--engine", "typst")
    joints = round(scaled(1000) * scaled(5) / pages_of(sample / "typst.pdf") * 1.1)  # a tenth for the opening pages
    project = building(folder, joints, PRINTED_LOADS)
    cost = process(HERE / "stages.py", "typst", project)
    pages, own = pages_of(project / "report.pdf"), float(cost.output.split()[-1])
    ratio, each = cost.seconds / own, cost.seconds / pages
    measured = f"{cost.seconds:.1f} s, of which Typst compiles {own:.1f} s: {ratio:.2f}×"
    yield Row(f"PDF by Typst, {pages:,} pages", measured, "at most 2×", ratio <= 2)
    yield memory_row("The same, peak memory", cost, 1.5)
    measured = f"{each * 1e3:.0f} ms, WeasyPrint {slow * 1e3:.0f} ms: {slow / each:.1f}× faster"
    yield Row("The same, a page", measured, "10× faster", slow / each >= 10)


def docx(folder, scaled):
    build_command(building(folder, 1, 1), "report.docx")  # for its bytecode
    sizes = [scaled(125), scaled(250), scaled(500)]
    times = [build_command(building(folder, joints, PRINTED_LOADS), "report.docx").seconds for joints in sizes]
    ratio = (times[-1] / sizes[-1]) / (times[0] / sizes[0])
    measured = ", ".join(f"{each:.1f} s" for each in times) + f": the last takes {ratio:.2f}× the first's time a joint"
    yield Row(f"DOCX, {', '.join(map(str, sizes))} joints", measured, "linear: at most 1.1×", ratio <= 1.1)


def storeys(folder, scaled):
    build_command(tower(folder, 1, 1), "report.pdf")  # for its bytecode
    few, many = max(1, scaled(17) // 4), scaled(17)
    small = build_command(tower(folder, few, LOADS), "report.pdf")
    whole = build_command(project := tower(folder, many, LOADS), "report.pdf")
    work = f"{many} storeys of 60 joints × {LOADS} combinations, from the exports to a `typical` PDF"
    yield Row(work, f"{whole.seconds:.1f} s for {pages_of(project / 'report.pdf')} pages", "30 s", whole.seconds <= 30)
    yield memory_row("The same, peak memory", whole, 1.5)
    ratio = (whole.seconds / many) / (small.seconds / few)
    yield Row("The same, a storey", f"{ratio:.2f}× that of {few} storeys", "at most 1.1×", ratio <= 1.1)


def editor(folder, scaled):
    work = "Editor, from an edit of one joint of the example floor to its painted verdict and drawing"
    if not editing.chromium():
        yield Row(work, "Chromium is not installed", "200 ms", None)
        return
    rounds = [editing.measure(folder / f"round{number}", scaled) for number in range(3)]
    edits = [sorted(same, key=lambda edit: edit.seconds)[1] for same in zip(*(it for it, _ in rounds), strict=True)]
    reports = [seconds for _, found in rounds for seconds in found]
    slowest, median = max(edits, key=lambda edit: edit.seconds), statistics.median(edit.seconds for edit in edits)
    over = sum(edit.seconds > 0.2 for found, _ in rounds for edit in found)
    measured = (
        f"median {median * 1e3:.0f} ms, slowest of {len(edits)} {slowest.seconds * 1e3:.0f} ms "
        f"({slowest.what} of {slowest.joint}); {over} of {3 * len(edits)} single timings are over 200 ms"
    )
    if reports:
        measured += f"; the full calculation follows in {min(reports):.1f} to {max(reports):.1f} s"
    yield Row(work, measured, "200 ms", slowest.seconds <= 0.2)


BENCHMARKS = {each.__name__: each for each in (check, html, cold, growth, sheet, pdf, docx, storeys, editor)}


def warm_up(folder):
    """An installed package has its bytecode, and a checkout may not. Here both sides get it, outside the checkout."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
    project = building(folder, 1, 1)
    build_command(project, "report.html")
    process(HERE / "peers.py")


def hardware():
    processor, described = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    for line in described.read_text(encoding="utf-8").splitlines() if described.exists() else ():
        if line.startswith("model name"):
            processor = line.partition(":")[2].strip()
    return f"{processor}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}; by default all")
    parser.add_argument("--scale", type=float, default=1.0, help="multiplies every size; the targets are set for 1")
    asked = parser.parse_args()
    if unknown := set(asked.names) - set(BENCHMARKS):
        parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")
    sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)
    print("| Work | Measured | Target | Result |\n|---|---|---|---|")
    with TemporaryDirectory() as folder:
        warm_up(Path(folder))
        for name in asked.names or BENCHMARKS:
            for row in BENCHMARKS[name](Path(folder), lambda size: max(1, round(size * asked.scale))):
                result = {True: "met", False: "missed", None: "not measured"}[row.met]
                print(f"| {row.work} | {row.measured} | {row.target} | {result} |")
    print(f"\n{hardware()}")


if __name__ == "__main__":
    main()
