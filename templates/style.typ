{# Type and the functions that blocks.typ calls. A value prints as typed, in markup or between quotes. #}
#let grey = luma(85)
#let tones = (good: rgb("1c6b35"), bad: rgb("b3151b"), doubt: rgb("a96a00"))
#set document(title: "{{ doc.title }}")
#set text(font: ("STIXGeneral", "DejaVu Sans"), size: {{ sizes["text"] }}pt, lang: "{{ doc.style.language }}",
  fill: luma(17), top-edge: .78em, bottom-edge: -.22em, hyphenate: false, ligatures: false, kerning: false, overhang: false)
#set par(leading: .28em, spacing: .7em, linebreaks: "simple")
#set smartquote(enabled: false)
#set sub(typographic: false, size: .72em, baseline: .18em)
#set super(typographic: false, size: .72em, baseline: -.36em)
#set list(indent: 1em, spacing: .35em)
#set enum(indent: 1em, spacing: .35em)
#show math.equation: set text(font: ("STIX Two Math", "STIXGeneral", "DejaVu Sans"), size: {{ sizes["formula"] }}pt)
#show math.equation: set align(left)
#show math.equation: set block(spacing: .45em, inset: (left: 1.2em), breakable: true)
#show math.equation: set par(leading: .55em)
#show heading: set text(size: {{ sizes["text"] }}pt)
#show heading: set block(above: 1.25em, below: .6em, sticky: true)
#show heading.where(level: 1): set text(size: 1.35em)
#show heading.where(level: 2): set text(size: 1.15em)
#set outline.entry(fill: repeat(gap: .2em)[.])
#set table(stroke: .5pt + luma(119), inset: (x: .45em, y: .3em))
#set table.cell(breakable: false)

// Measuring is costly, so only a formula that may be too wide comes here.
#let fit(width, body) = context {
  let across = measure(body).width
  let room = (width + 1.2em).to-absolute()
  if across <= room { body } else { scale(room / across * 100%, reflow: true, box(width: across, body)) }
}
#let barred(tone, body, breakable: false) = pad(left: 1.5pt, block(
  width: 100%, breakable: breakable, stroke: (left: 3pt + tones.at(tone)), inset: (left: .7em, y: .2em), body))
#let cited(body) = text(size: .88em, fill: grey, " [" + body + "]")
#let since(word, body) = block(spacing: .45em, inset: (left: 1.2em),
  grid(columns: (auto, 1fr), column-gutter: -.8em, align: horizon, word, body))
#let numbered(number, body) = block(width: 100%, spacing: .45em, body + place(right + bottom, number))
#let meanings(body) = block(spacing: .35em, inset: (left: {{ 3.2 if doc.style.language == "ru" else 4.1 }}em),
  text(size: .93em, h({{ -2.1 if doc.style.language == "ru" else -3.1 }}em)
    + box(width: {{ 2.1 if doc.style.language == "ru" else 3.1 }}em, "{{ words["where"] }}") + body))
#let note(body) = block(spacing: .3em, inset: (left: 1.2em), text(size: .93em, fill: luma(68), body))
#let outcome(tone, body) = block(spacing: .35em,
  text(weight: "bold", fill: if tone in ("good", "bad") { tones.at(tone) } else { luma(17) }, body))
#let good = text.with(fill: tones.good)
#let bad = text.with(fill: tones.bad, weight: "bold")
#let doubt = text.with(fill: rgb("7a4a00"))
#let cell = table.cell
#let head(..titles) = table.header(..titles.pos().map(cell.with(fill: luma(238), align: center + horizon)))
{% if logo %}
#let emblem(width, height) = context {
  let size = measure(image("{{ logo }}"))
  image("{{ logo }}", width: calc.min(width, height * (size.width / size.height)))
}
{% endif %}
