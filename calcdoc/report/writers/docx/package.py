"""The ZIP of a Word file: its parts, their content types and the relationships between them."""

import io
import posixpath
import zipfile
from collections import defaultdict

from calcdoc.report.writers.docx.markup import DECLARATION, RELATIONS, SCHEMAS

MAIN = "word/document.xml"
_BY_EXTENSION = {
    "rels": "application/vnd.openxmlformats-package.relationships+xml",
    "xml": "application/xml",
    "png": "image/png",
    "jpeg": "image/jpeg",
    "svg": "image/svg+xml",
}


def word_type(kind: str) -> str:
    return f"application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"


def relationships_of(name: str) -> str:
    folder, file = posixpath.split(name)
    return posixpath.join(folder, "_rels", f"{file}.rels")


class Package:
    def __init__(self) -> None:
        self._parts: dict[str, str | bytes] = {}
        self._types: dict[str, str] = {}
        self._links: dict[str, list[str]] = defaultdict(list)

    def add(self, name: str, content: str | bytes, content_type: str = "") -> None:
        self._parts[name] = content
        if content_type:
            self._types[name] = content_type

    def link(self, source: str, target: str, kind: str, vocabulary: str = RELATIONS) -> str:
        """Link `source` to `target`, and return the link's id. The package itself is the source ""."""
        links = self._links[source]
        id, path = f"rId{len(links) + 1}", posixpath.relpath(f"/{target}", f"/{posixpath.dirname(source)}")
        links.append(f'<Relationship Id="{id}" Type="{vocabulary}/{kind}" Target="{path}"/>')
        return id

    def add_to_main(self, name: str, kind: str, content: str) -> str:
        self.add(name, content, word_type(kind))
        return self.link(MAIN, name, kind)

    def zipped(self) -> bytes:
        types = [f'<Default Extension="{key}" ContentType="{kind}"/>' for key, kind in _BY_EXTENSION.items()]
        types += [f'<Override PartName="/{name}" ContentType="{kind}"/>' for name, kind in self._types.items()]
        parts: dict[str, str | bytes] = {"[Content_Types].xml": _listed("Types", "content-types", types)}
        for source, links in sorted(self._links.items()):
            parts[relationships_of(source)] = _listed("Relationships", "relationships", links)
        written = io.BytesIO()
        with zipfile.ZipFile(written, "w") as archive:
            for name, content in (parts | self._parts).items():
                entry = zipfile.ZipInfo(name)  # dated 1980, so that the same input gives the same bytes
                entry.create_system = 0
                packed = name.endswith((".png", ".jpeg"))
                archive.writestr(entry, content, zipfile.ZIP_STORED if packed else zipfile.ZIP_DEFLATED)
        return written.getvalue()


def _listed(root: str, schema: str, items: list[str]) -> str:
    return f'{DECLARATION}<{root} xmlns="{SCHEMAS}/package/2006/{schema}">{"".join(items)}</{root}>'
