"""Puts the parts of a Word report together."""

import hashlib
from base64 import b64encode
from uuid import UUID

from calcdoc.report.document import Document
from calcdoc.report.proof import ATTACHMENT
from calcdoc.report.writers.docx import front, markup, sections, styles
from calcdoc.report.writers.docx.body import Body, formula_width
from calcdoc.report.writers.docx.markup import DECLARATION, SCHEMAS, escaped
from calcdoc.report.writers.docx.package import MAIN, Package, word_type
from calcdoc.report.writers.docx.pictures import Pictures

TRACE_NAMESPACE = "urn:calcdoc:trace"
_PROPERTY = 255  # characters, the most that Word takes in a file's property


def write(doc: Document) -> bytes:
    package = Package()
    pictures = Pictures(package)
    body = Body(doc, pictures)
    if doc.page.gost:
        title = front.title_page(doc, pictures, sections.title_section(doc.page, package, pictures))
    else:
        title = front.title_block(doc, pictures)
    content = (
        "<w:body>",
        *title,
        *front.contents(doc, body),
        *body.blocks(),
        *front.signatures(doc),
        markup.paragraph("Spacer"),
        sections.main_section(doc.page, package, pictures),
        "</w:body>",
    )
    package.add(MAIN, markup.part("document", "".join(content)), word_type("document.main"))
    package.link("", MAIN, "officeDocument")
    package.add_to_main("word/styles.xml", "styles", styles.styles(doc.page))
    package.add_to_main("word/numbering.xml", "numbering", styles.numbering(body.lists))
    package.add_to_main("word/settings.xml", "settings", styles.settings())
    pictures.rasterise()
    _add_properties(doc, package)
    if doc.proof:
        _add_proof(doc, package)
    return package.zipped()


def _add_properties(doc: Document, package: Package) -> None:
    name = "docProps/core.xml"
    given = {
        "title": doc.title,
        "creator": doc.page.fields.get("author", ""),
        "language": styles.LOCALES[doc.style.language],
    }
    properties = "".join(f"<dc:{key}>{escaped(value[:_PROPERTY])}</dc:{key}>" for key, value in given.items() if value)
    package.add(
        name,
        f'{DECLARATION}<cp:coreProperties xmlns:cp="{SCHEMAS}/package/2006/metadata/core-properties" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/">{properties}</cp:coreProperties>',
        "application/vnd.openxmlformats-package.core-properties+xml",
    )
    package.link("", name, "metadata/core-properties", f"{SCHEMAS}/package/2006/relationships")


def _add_proof(doc: Document, package: Package) -> None:
    """Embed the trace as custom XML, the only foreign part Word saves. Its width tells `verify` where lines broke."""
    item, properties = "customXml/item1.xml", "customXml/itemProps1.xml"
    package.add(
        item,
        f'{DECLARATION}<trace xmlns="{TRACE_NAMESPACE}" name="{ATTACHMENT}" width="{formula_width(doc.page)}">'
        f"{b64encode(doc.proof).decode()}</trace>",
    )
    id = str(UUID(bytes=hashlib.sha256(doc.proof).digest()[:16], version=4)).upper()
    package.add(
        properties,
        f'{DECLARATION}<ds:datastoreItem ds:itemID="{{{id}}}" xmlns:ds="{SCHEMAS}/officeDocument/2006/customXml">'
        f'<ds:schemaRefs><ds:schemaRef ds:uri="{TRACE_NAMESPACE}"/></ds:schemaRefs></ds:datastoreItem>',
        "application/vnd.openxmlformats-officedocument.customXmlProperties+xml",
    )
    package.link(MAIN, item, "customXml")
    package.link(item, properties, "customXmlProps")
