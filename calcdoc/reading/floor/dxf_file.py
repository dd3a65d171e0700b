"""Opens a DXF file, and finds its unit."""

import codecs
import io
import re
from pathlib import Path

from ezdxf.document import Drawing
from ezdxf.filemanagement import read
from ezdxf.lldxf.tagger import binary_tags_loader

from calcdoc.engine.text import Text, coded
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.reading.files import decode, read_bytes

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm"}  # by $INSUNITS
_VERSION = re.compile(rb"\$ACADVER\s+1\s+AC(\d{4})")
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)", re.IGNORECASE)
_FIRST_IN_UTF8 = 1021


def open_drawing(path: Path) -> Drawing:
    """Open a DXF file, or raise `Unreadable`."""
    content = read_bytes(path)
    if content.startswith(b"AC10"):
        raise Unreadable(Text("this is a DWG file; save it as DXF", "это файл DWG; сохраните его в формате DXF"))
    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            return Drawing.load(binary_tags_loader(content))
        return read(io.StringIO(_unpadded(_text(content)), newline=None))
    except Exception as error:  # ezdxf lets out errors of many kinds on a damaged file
        text = Text(
            "the file is not a DXF drawing, or it is damaged ({reason}); save it again as DXF",
            "файл не является чертежом DXF или повреждён ({reason}); заново сохраните его в формате DXF",
        )
        raise Unreadable(text.format(reason=shown(str(error).strip() or type(error).__name__))) from None


def _unpadded(text: str) -> str:
    """Strip lines only if the file pads them, as ezdxf then knows no entity. Elsewhere a space may be a label's."""
    return "\n".join(map(str.rstrip, text.split("\n"))) if re.search(r"\nSECTION[ \t]", text[:1000]) else text


def _text(content: bytes) -> str:
    version, page = _VERSION.search(content), _CODE_PAGE.search(content)
    # Programs write 1252 whatever they mean, so only another code page is believed.
    if page and page[1] != b"1252" and not (version and int(version[1]) >= _FIRST_IN_UTF8):
        try:
            return content.decode("utf-8-sig")
        except UnicodeDecodeError:
            return content.decode(codecs.lookup(f"cp{int(page[1])}").name, "replace")
    try:
        return decode(content)
    except Unreadable:  # a few bad bytes, most often in a long text that was split within a letter
        return content.decode("utf-8-sig", "replace")


def declared_unit(drawing: Drawing) -> str | None:
    """Return the unit that the drawing declares, by its code if it is not a known one."""
    code = drawing.header.get("$INSUNITS", 0)
    return _UNITS.get(code, f"$INSUNITS = {code}") if code else None


def unit_of(drawing: Drawing, stated: str | None) -> str:
    """Return the unit that the project states, or else the drawing's own. Raises `Unreadable`."""
    if stated:
        return stated
    code = drawing.header.get("$INSUNITS", 0)
    if code and code not in _UNITS:
        text = Text(
            "the drawing's unit ($INSUNITS = {code}) is none of mm, cm, dm, m, in and ft; set it with UNITS",
            "единица чертежа ($INSUNITS = {code}) — не мм, см, дм, м, дюймы или футы; задайте её командой ЕДИНИЦЫ",
        )
        raise Unreadable(text.format(code=code))
    if unit := _UNITS.get(code):
        return unit
    mend = coded(
        "choose-unit", 'add it to [[floor]], such as unit = "mm"', 'укажите её в [[floor]], например unit = "мм"'
    )
    raise Unreadable(Text("the drawing declares no unit; ", "в чертеже не задана единица длины; ") + mend)
