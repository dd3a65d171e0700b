"""What only the inside of a build can tell: `python stages.py steps|typst PROJECT` prints one number."""

import sys
import time
from contextlib import suppress
from pathlib import Path

from calcdoc import api
from calcdoc.cli import main


def steps(project):
    """How many formulas the report works out. The cells of its tables are not counted."""
    from calcdoc.report.document import Line
    from calcdoc.report.proof import with_proof

    document = with_proof(api.trace(api.calculate(api.load(project))))
    return sum(isinstance(block, Line) for block in document.blocks)


def typst(project):
    """Builds report.pdf, and gives the seconds of that which Typst's compiler took."""
    from calcdoc.report.writers import typst as writer

    compiled, spent = writer.compiled, []

    def timed(*arguments):
        start = time.perf_counter()
        written = compiled(*arguments)
        spent.append(time.perf_counter() - start)
        return written

    writer.compiled = timed
    sys.argv[1:] = ["build", str(project), "-o", str(project / "report.pdf"), "--engine", "typst"]
    with suppress(SystemExit):
        main()
    return sum(spent)


if __name__ == "__main__":
    print({"steps": steps, "typst": typst}[sys.argv[1]](Path(sys.argv[2])))
