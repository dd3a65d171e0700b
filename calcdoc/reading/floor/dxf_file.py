"""Opens a DXF file, and finds its unit."""

import codecs
import io
import logging
import re
from pathlib import Path
from typing import NamedTuple

from ezdxf import recover
from ezdxf.audit import AuditError
from ezdxf.document import Drawing
from ezdxf.filemanagement import read
from ezdxf.lldxf.tagger import binary_tags_loader

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.reading.files import decode, read_bytes
from calcdoc.reading.floor.notices import CHOOSE_UNIT, PARTLY_RECOVERED, RECOVERED, Notice

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm"}  # by $INSUNITS
_VERSION = re.compile(rb"\$ACADVER\s+1\s+AC(\d{4})")
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)", re.IGNORECASE)
_R12 = 1009
_FIRST_IN_UTF8 = 1021
_DRAWN = {"LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "MLINE", "INSERT"}
_DRAWN |= {"HATCH", "MPOLYGON", "SOLID", "TRACE", "3DFACE", "REGION"}

NO_UNIT = Text("the drawing declares no unit; ", "в чертеже не задана единица длины; ") + CHOOSE_UNIT


class DxfFile(NamedTuple):
    drawing: Drawing
    unit_code: int  # $INSUNITS; 0 if the file gives none
    damage: Notice | None = None  # of a file that had to be repaired

    @property
    def declared_unit(self) -> str | None:
        """Return the unit that the drawing declares, by its code if it is not a known one."""
        return _UNITS.get(self.unit_code, f"$INSUNITS = {self.unit_code}") if self.unit_code else None

    def unit(self, stated: str | None) -> str:
        """Return the unit that the project states, or else the drawing's own. Raises `Unreadable`."""
        if stated:
            return stated
        # ezdxf gives a file with no header one in metres, and released projects rely on that.
        code = self.drawing.header.get("$INSUNITS", 0)
        if code in _UNITS:
            return _UNITS[code]
        if not code:
            raise Unreadable(NO_UNIT)
        text = Text(
            "the drawing's unit ($INSUNITS = {code}) is none of mm, cm, dm, m, in and ft; set it with UNITS",
            "единица чертежа ($INSUNITS = {code}) — не мм, см, дм, м, дюймы или футы; задайте её командой ЕДИНИЦЫ",
        )
        raise Unreadable(text.format(code=code))


def open_drawing(path: Path) -> DxfFile:
    """Open a DXF file, repairing it if need be, or raise `Unreadable`."""
    content, damage = read_bytes(path), None
    if content.startswith(b"AC10"):
        raise Unreadable(Text("this is a DWG file; save it as DXF", "это файл DWG; сохраните его в формате DXF"))
    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            drawing, has_unit = Drawing.load(binary_tags_loader(content)), b"$INSUNITS" in content
        else:
            text = _unpadded(_text(content))
            (drawing, damage), has_unit = _parsed(_versioned(text)), "$INSUNITS" in text
    except Exception as error:  # ezdxf lets out errors of many kinds on a damaged file
        form = Text(
            "the file is not a DXF drawing, or it is damaged ({reason}); save it again as DXF",
            "файл не является чертежом DXF или повреждён ({reason}); заново сохраните его в формате DXF",
        )
        raise Unreadable(form.format(reason=shown(str(error).strip() or type(error).__name__))) from None
    return DxfFile(drawing, drawing.header.get("$INSUNITS", 0) if has_unit else 0, damage)


def _versioned(text: str) -> str:
    """Declare a later version in a file of later entities, whose layers ezdxf drops if it takes it for R12."""
    version = re.search(_VERSION.pattern.decode(), text)
    if "AcDbEntity" not in text or (version and int(version[1]) > _R12):
        return text
    text = re.sub(r"(SECTION\s+2\s+)OBJECTS", r"\1IGNORED", text)  # these would refer to tables that it lacks
    if version:
        return f"{text[: version.start(1)]}1015{text[version.end(1) :]}"
    if header := re.search(r"SECTION\s+2\s+HEADER *\n", text):
        return f"{text[: header.end()]}9\n$ACADVER\n1\nAC1015\n{text[header.end() :]}"
    return f"0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n9\n$INSUNITS\n70\n6\n0\nENDSEC\n{text}"


def _parsed(text: str) -> tuple[Drawing, Notice | None]:
    try:
        drawing = read(io.StringIO(text, newline=None))
        drawing.modelspace()
    except Exception:
        if (recovered := _recovered(text)) is None:
            raise
        return recovered
    return drawing, None


def _recovered(text: str) -> tuple[Drawing, Notice] | None:
    """Repair a file, and tell whether all its entities came through. None if nothing is left of it."""
    logger = logging.getLogger("ezdxf")
    logger.addHandler(quiet := logging.NullHandler())  # or else it prints each repair
    try:
        # As escapes, since the repair would believe the header's code page.
        drawing, auditor = recover.read(io.BytesIO(text.encode("ascii", "dxfreplace")))
    finally:
        logger.removeHandler(quiet)
    lines = [line.strip().upper() for line in text.splitlines()]
    tags = list(zip(lines[::2], lines[1::2], strict=False))
    written = sum(code == "0" and value in _DRAWN for code, value in tags)
    kept = sum(entity.dxftype() in _DRAWN for block in drawing.blocks for entity in block)
    is_garbled = any(each.code == AuditError.INVALID_FLOATING_POINT_VALUE for each in (*auditor.errors, *auditor.fixes))
    if not len(drawing.modelspace()):
        return None
    return drawing, PARTLY_RECOVERED if kept < written or is_garbled else RECOVERED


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
