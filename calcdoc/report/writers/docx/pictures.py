"""Embeds drawings, each as an SVG with a PNG for programs that show no SVG; the logo; and the frame's rectangle."""

import io
import json
from itertools import count

from calcdoc.report import fonts
from calcdoc.report.drawing.picture import Picture, raster_format
from calcdoc.report.page import PT, Box
from calcdoc.report.writers.docx.markup import SCHEMAS, emu, escaped
from calcdoc.report.writers.docx.package import MAIN, Package
from calcdoc.report.writers.docx.styles import FONT

_PPI = 170
_BATCH = 16  # pictures rasterised at once
_FAMILY = "<g font-family=\"Report, 'Times New Roman', serif\""
_PAGES = b"""#set page(width: auto, height: auto, margin: 0pt)
#for svg in json(bytes(sys.inputs.pictures)) { page(image(bytes(svg), format: "svg")) }"""
_SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
_SVG = (
    '<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip '
    'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{}"/></a:ext></a:extLst>'
)


def _in_font(svg: str, family: str) -> str:
    return svg.replace(_FAMILY, f'<g font-family="{family}"', 1)


def _rectangle(width: float, height: float) -> str:
    return (
        f'<a:xfrm><a:off x="0" y="0"/><a:ext cx="{emu(width)}" cy="{emu(height)}"/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
    )


class Pictures:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._ids = count(1)  # Word wants them unique over all parts
        self._blips: dict[str, str] = {}  # by SVG
        self._rasters: dict[bytes, str] = {}  # the blips of users' own pictures

    def drawing(self, picture: Picture, description: str, room: tuple[float, float]) -> str:
        if (content := picture.raster) and content not in self._rasters:
            name = f"word/media/picture{len(self._rasters) + 1}.{raster_format(content)}"
            self._package.add(name, content)
            self._rasters[content] = f'<a:blip r:embed="{self._package.link(MAIN, name, "image")}"/>'
        elif not content and picture.svg not in self._blips:
            name = f"word/media/drawing{len(self._blips) + 1}"
            self._package.add(f"{name}.svg", _in_font(picture.svg, FONT))
            png, svg = (self._package.link(MAIN, f"{name}.{kind}", "image") for kind in ("png", "svg"))
            self._blips[picture.svg] = f'<a:blip r:embed="{png}">{_SVG.format(svg)}</a:blip>'
        blip = self._rasters[content] if content else self._blips[picture.svg]
        scale = min(PT, room[0] / picture.width, room[1] / picture.height)
        return self._inline(blip, picture.width * scale, picture.height * scale, description)

    def logo(self, source: str, image: bytes, room: tuple[float, float]) -> str:
        """Embed the logo in the part named `source`, as large as fits the room."""
        from PIL import Image

        with Image.open(io.BytesIO(image), formats=("PNG", "JPEG")) as opened:
            (width, height), name = opened.size, f"word/media/logo.{'png' if opened.format == 'PNG' else 'jpeg'}"
        self._package.add(name, image)
        scale = min(room[0] / width, room[1] / height)
        blip = f'<a:blip r:embed="{self._package.link(source, name, "image")}"/>'
        return self._inline(blip, width * scale, height * scale, "")

    def frame(self, box: Box) -> str:
        id = next(self._ids)
        return (
            f'<w:r><w:drawing><wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="{id}" '
            'behindDoc="1" locked="1" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
            f'<wp:positionH relativeFrom="page"><wp:posOffset>{emu(box.x)}</wp:posOffset></wp:positionH>'
            f'<wp:positionV relativeFrom="page"><wp:posOffset>{emu(box.y)}</wp:posOffset></wp:positionV>'
            f'<wp:extent cx="{emu(box.width)}" cy="{emu(box.height)}"/><wp:effectExtent l="0" t="0" r="0" b="0"/>'
            f'<wp:wrapNone/><wp:docPr id="{id}" name="Frame {id}"/><wp:cNvGraphicFramePr/>'
            f'<a:graphic><a:graphicData uri="{_SHAPES}"><wps:wsp xmlns:wps="{_SHAPES}"><wps:cNvSpPr/>'
            f'<wps:spPr>{_rectangle(box.width, box.height)}<a:noFill/><a:ln w="{emu(0.5)}"><a:solidFill>'
            '<a:srgbClr val="000000"/></a:solidFill></a:ln></wps:spPr><wps:bodyPr/></wps:wsp>'
            "</a:graphicData></a:graphic></wp:anchor></w:drawing></w:r>"
        )

    def _inline(self, blip: str, width: float, height: float, description: str) -> str:
        id = next(self._ids)
        return (
            '<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">'
            f'<wp:extent cx="{emu(width)}" cy="{emu(height)}"/>'
            f'<wp:docPr id="{id}" name="Picture {id}" descr="{escaped(description)}"/>'
            f'<a:graphic><a:graphicData uri="{SCHEMAS}/drawingml/2006/picture"><pic:pic><pic:nvPicPr>'
            f'<pic:cNvPr id="{id}" name="Picture {id}"/><pic:cNvPicPr/></pic:nvPicPr>'
            f"<pic:blipFill>{blip}<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
            f"<pic:spPr>{_rectangle(width, height)}</pic:spPr></pic:pic></a:graphicData></a:graphic>"
            "</wp:inline></w:drawing></w:r>"
        )

    def rasterise(self) -> None:
        """Add the PNG of every drawing so far."""
        import typst

        drawings = [_in_font(svg, "STIXGeneral, DejaVu Sans") for svg in self._blips]
        folder = fonts.file_of("regular").parent
        compiler = typst.Compiler(root=folder, font_paths=typst.Fonts(False, False, [folder]))
        for start in range(0, len(drawings), _BATCH):
            batch = json.dumps(drawings[start : start + _BATCH])
            made = compiler.compile(_PAGES, format="png", ppi=_PPI, sys_inputs={"pictures": batch})
            assert made is not None
            for number, png in enumerate(made if isinstance(made, list) else [made], start + 1):
                self._package.add(f"word/media/drawing{number}.png", png)
