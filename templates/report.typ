{# The PDF by Typst. `doc` is a calcdoc.report.document.Document, and `doc.page` has every dimension of the page. #}
{% import "blocks.typ" as blocks with context %}
{% import "calcdoc/blocks.typ" as packaged with context %}
{% set margins = doc.page.margins() %}
{% include "style.typ" +%}
#set page(width: {{ doc.page.size[0] }}mm, height: {{ doc.page.size[1] }}mm,
  margin: (left: {{ margins.left }}mm, top: {{ margins.top }}mm, right: {{ margins.right }}mm, bottom: {{ margins.bottom }}mm))
#let sheet() = str(here().page() + {{ doc.page.first_sheet - 1 }})
#let sheets() = str(counter(page).final().first() - {{ doc.page.first_sheet - 1 }})
{% block page %}
{% if doc.page.gost %}
#let at(x, y, width, height, stroke: none, body) = place(top + left, dx: x * 1mm, dy: y * 1mm,
  block(width: width * 1mm, height: height * 1mm, stroke: stroke, body))
#let filled(size, centred, body) = {
  set text(size: size * 1pt, kerning: false)
  set par(leading: {{ (leading - 1) | round(2) }}em)
  if centred { align(center + horizon, body) } else { align(left + horizon, pad(left: .6mm, body)) }
}
{% for first in (true, false) %}
{% set cells = doc.page.stamp(first=first) %}
#let form{{ 5 if first else 6 }} = {
{% for cell in cells %}
  at({{ cell.box | join(", ") }}, stroke: .7pt, {% if cell.lines %}filled({{ cell.size }}, {{ cell.centred }}, "{% for line in cell.lines %}{{ line }}{% if not loop.last %}\n{% endif %}{% endfor %}"){% else %}none{% endif %})
{% endfor %}
  place(top + left, dx: {{ frame.x }}mm, dy: {{ cells[0].box.y }}mm, line(length: {{ frame.width }}mm, stroke: 1.4pt))
{% for cell in doc.page.archive_cells() %}
  at({{ cell.box | join(", ") }}, stroke: 1.4pt, filled({{ cell.size }}, true, rotate(-90deg, reflow: true, box(width: {{ cell.box.height }}mm, "{{ cell.lines | join }}"))))
{% endfor %}
{% set note = doc.page.format_note() %}
  at({{ note.box | join(", ") }}, filled({{ note.size }}, true, "{{ note.lines | join }}"))
}
#let counters{{ 5 if first else 6 }}() = {
{% for cell in cells if cell.counter %}
  at({{ cell.box | join(", ") }}, filled({{ cell.size }}, true, {{ cell.counter }}()))
{% endfor %}
}
{% endfor %}
#set page(foreground: {
  at({{ frame | join(", ") }}, stroke: 1.4pt, none)
  context if here().page() == 2 { form5; counters5() } else if here().page() > 2 { form6; counters6() }
})
{% else %}
{% set project, people = doc.page.running_header() %}
#let running = {
  set text(size: 8.5pt, fill: grey, kerning: false)
  block(width: 100%, stroke: (bottom: .4pt + luma(150)), inset: (bottom: 1.2mm), {
    "{{ project }}{% if people %}\n{{ people }}{% endif %}"
{% if logo %}
    place(right + bottom, box(width: 27mm, height: 10mm, align(right + bottom, emblem(27mm, 10mm))))
{% endif %}
  })
}
#set page(header-ascent: 4mm, header: context if here().page() > 1 { running },
  footer: context align(right, text(size: 8.5pt, fill: grey, "{{ words["page"] }} " + sheet(){% if doc.page.first_sheet == 1 %} + " {{ words["of"] }} " + sheets(){% endif %})))
{% endif %}
{% endblock %}
{% block style %}{% endblock +%}
#let fields = grid(columns: (auto, 1fr), column-gutter: 1.5em, row-gutter: .35em,
{% for name, value in doc.fields if not (doc.page.gost and value in (doc.page.fields.get("organisation"), doc.page.fields.get("code"))) %}
  text(fill: grey, {{ name | runs }}), {% if value | length < 40 %}"{{ value }}"{% else %}{{ value | runs }}{% endif %},
{% endfor %}
)
#let signatures = block(above: 2em, breakable: false, grid(
  columns: (17fr, 33fr, 25fr, 20fr), column-gutter: .8em, row-gutter: 1.4em, align: left + bottom, inset: (bottom: .2em),
  stroke: (x, y) => if x > 0 { (bottom: .5pt) },
{% for role, name in doc.signatures %}
  {{ role | runs }}, {{ name | runs }}, ..("{{ words["signature"] }}", "{{ words["date"] }}").map(text.with(size: .8em, fill: luma(136))),
{% endfor %}
))
#counter(page).update({{ doc.page.first_sheet }})
{% block title %}
{% if doc.page.gost %}
#align(center, {
{% if logo %}
  block(emblem(60mm, 20mm))
{% endif %}
  par(text(size: 1.25em, {{ doc.page.fields.get("organisation", "") | runs }}))
  v(3fr)
  par(text(size: {{ 2 if doc.title | length < 250 else 1.3 }}em, weight: "bold", {{ doc.title | runs }}))
  v(.8em)
  par(text(size: 1.4em, {{ doc.subtitle | runs }}))
  v(.8em)
  par(text(size: 1.4em, {{ doc.page.fields.get("code", "") | runs }}))
  v(3fr)
})
#fields
#signatures
#v(1fr)
#pagebreak()
// Form 5 is taller than form 6.
#place(bottom, float: true, clearance: 0pt, block(height: {{ doc.page.margins(first=true).bottom - margins.bottom }}mm))
{% else %}
#block(width: 100%, stroke: (bottom: 1.5pt), inset: (bottom: .8em), below: 1.2em, {
  grid(columns: (1fr, auto), column-gutter: 1em, {
{% if doc.subtitle %}
    block(below: .5em, text(fill: grey, size: 1.1em, {{ doc.subtitle | runs }}))
{% endif %}
    block(text(size: 1.8em, weight: "bold", {{ doc.title | runs }}))
  }, {% if logo %}emblem(40mm, 16mm){% else %}none{% endif %})
  v(.3em)
  fields
})
{% endif %}
{% endblock %}
{% block contents %}
#block(sticky: true, text(weight: "bold", size: {{ 1.35 if doc.page.gost else 1 }}em, "{{ words["contents"] }}"))
#outline(title: none, depth: {{ doc.contents_depth }}, indent: 1.3em)
{% endblock %}
{% block body %}
{% for block in doc.blocks %}
{% set kind = block | kind %}
{{ (blocks[kind] if blocks[kind] is defined else packaged[kind])(block) -}}
{% endfor %}
{% endblock %}
{% block signatures %}
#signatures
{% endblock %}
