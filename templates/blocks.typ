{# One macro for each kind of block in calcdoc.report.document. The filters give expressions of Typst's code. #}
{% macro Heading(block) %}
{% if block.level == 1 and block.anchor.startswith("member-") %}
#pagebreak(weak: true)
{% endif %}
#heading(level: {{ block.level }}{{ ", bookmarked: false" if block.level > 3 }}, "{{ block.number }} " + {{ block.text | runs }})#label("{{ block.anchor }}")
{% endmacro %}

{% macro Paragraph(block) %}
{% if block.tone %}
#barred("{{ block.tone }}", breakable: true, {{ "bad" if block.tone == "bad" else "strong" }}({{ block.text | runs }}))
{% else %}
#par({{ block.text | runs }})
{% endif %}
{% endmacro %}

{% macro Listing(block) %}
#{{ "enum" if block.numbered else "list" }}({% if block.start != 1 %}start:{{ block.start }},{% endif %}{% if block.depth %}indent:{{ 1 + 1.6 * block.depth }}em,{% endif %}{% for item in block.items %}[#{{ item | runs }}],{% endfor %})
{% endmacro %}

{% macro Line(block) %}
{% set beside = block.setting == "beside" %}
{% set taken = 2.2 if block.tone else 1.3 %}
#{% if block.tone %}barred("{{ block.tone }}",{% else %}block({% if block.setting %}spacing:.5em,{% endif %}{% endif %}breakable:{{ block | long }},{% if beside %}grid(columns:(33%,67%),align:horizon,{% endif %}{
{% if block.setting %}set par(leading:.15em);text(size:.86em,{ {% endif %}{{ block.title | runs }}{% if block.citation %};cited({{ block.citation | runs }}){% endif %}{% if block.setting %} }){% endif +%}
{% if beside %}},{
{% endif %}
{% if block.setting %}
show math.equation:set text(size:9.3pt);show math.equation:set block(spacing:.3em)
{% endif %}
{% for condition in block.conditions %}
{% if block.lead %}
since("{{ block.lead }}{{ "\u00a0" if block.setting }}",{{ condition | formula(taken + 3.5) }})
{% else %}
{{ condition | formula(taken) }}
{% endif %}
{% endfor %}
{% if block.formula and block.number %}
numbered("{{ block.number }}",{{ block.formula | formula(taken + 0.6 + 0.5 * block.number | length) }})
{% elif block.formula %}
{{ block.formula | formula(taken) }}
{% endif %}
{% if block.where %}
meanings({% for meaning in block.where %}{{ meaning | runs }}+{% if loop.last %}"."{% else %}";\n"+{% endif %}{% endfor %})
{% endif %}
{% for each in block.notes %}
note({{ each | runs }})
{% endfor %}
{% if block.outcome %}
outcome("{{ block.tone }}",{{ block.outcome | runs }})
{% endif %}
}){% if beside %}){% endif +%}
{% endmacro %}

{% macro Table(block) %}
{% set columns = block | columns %}
#block(above:1em,below:1.1em,breakable:{{ block.rows | length >= 12 or true in block.rows | map("long") }},{
block(sticky:true,below:.4em,{{ block.caption | runs }})
set text(size:{{ (sizes["table"] * columns.scale) | round(2, "floor") }}pt)
table(columns:({% for share in columns.shares %}{{ share }}fr,{% endfor %}),
rows:({% for short in columns.one_line %}{{ "1.6em" if short else "auto" }},{% endfor %}),
{% if block.head %}
head({% for title in block.head %}{{ title | runs }},{% endfor %}),
{% endif %}
{% for row in block.rows %}
{% set long = row | long %}
{% for cell in row.cells %}
{% set special = cell.numeric or cell.span > 1 or row.marked or long %}
{% set linked = cell.link in anchors %}
{% if special %}cell({% if cell.numeric %}align:right,{% endif %}{% if cell.span > 1 %}colspan:{{ cell.span }},{% endif %}{% if long %}breakable:true,{% endif %}{% if row.marked %}fill:luma(240),strong({% endif %}{% endif %}
{% if linked %}link(label("{{ cell.link }}"),{% endif %}
{% if cell.tone %}{{ cell.tone }}({{ cell.text | runs }}){% else %}{{ cell.text | runs }}{% endif %}
{% if linked %}){% endif %}{% if row.marked %}){% endif %}{% if special %}){% endif %},
{%- endfor +%}
{% endfor %}
)})
{% endmacro %}

{% macro Illustration(block) %}
#block(width:100%,spacing:1em,breakable:false,align(center,{
{# A space, or a reader of the PDF joins a turned label to the line before it. #}
place[~]
image({{ block.picture | picture }},width:{{ block.picture.width }}pt)
block(above:.4em,text(size:.93em,{{ block.caption | runs }}))
}))
{% endmacro %}

{# Print has no folds. #}
{% macro Fold(block) %}{% endmacro %}
