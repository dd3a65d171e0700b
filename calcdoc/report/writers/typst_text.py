"""Writes text as Typst source that prints as typed, in markup and between quotes alike."""

import re
from functools import lru_cache

from markupsafe import Markup

from calcdoc.report.columns import LONGEST_WORD
from calcdoc.report.document import Runs
from calcdoc.report.style import TextRun

# The words by which Typst code can load a package, and so reach the network. Escaped text never spells one.
LOADING = re.compile(r"(?<![A-Za-z])(?:import|include|eval|std|plugin|bibliography)(?![A-Za-z])")

_SPECIAL = re.compile(rf"""[\\"'#$@<>*_\[\]`~/]|^\s*[-+=]|-(?=[-?\d])|\.(?=\.)|(?={LOADING.pattern}).""")
_BLANKS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]+")
_LONG = re.compile(rf"[^ ]{{{LONGEST_WORD + 1},}}")


@lru_cache(maxsize=8192)
def escaped(text: str) -> str:
    return _SPECIAL.sub(lambda found: f"{found[0][:-1]}\\u{{{ord(found[0][-1]):x}}}", _BLANKS.sub(" ", text))


def _breakable(text: str) -> str:
    def loosened(found: re.Match[str]) -> str:
        word = found[0]
        return word if "\u00a0" in word and len(word) < 2 * LONGEST_WORD else "\u200b".join(re.findall(".{1,6}", word))

    return escaped(_LONG.sub(loosened, _BLANKS.sub(" ", text)))


def printed(value: object) -> object:
    """Return what `{{ value }}` gives in a template."""
    if isinstance(value, bool):
        return "true" if value else "false"
    return value if isinstance(value, Markup | int | float) else Markup(escaped(str(value)))


def content(runs: Runs | str) -> Markup:
    """Write text as an expression of Typst's code."""
    return _content((TextRun(runs),) if isinstance(runs, str) else tuple(runs))


@lru_cache(maxsize=8192)
def _content(runs: tuple[TextRun, ...]) -> Markup:
    parts = []
    for text, italic, script, bold in runs:
        part = f'emph("{_breakable(text)}")' if italic else f'"{_breakable(text)}"'
        part = f"strong({part})" if bold else part
        parts.append(f"{'sub' if script == 'sub' else 'super'}({part})" if script else part)
    return Markup(parts[0] if len(parts) == 1 else f"[{''.join(f'#{part}' for part in parts)}]")
