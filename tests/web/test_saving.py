import codecs
import copy
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.reading.toml.values import canonical
from calcdoc.web.saving import data_of, rewritten
from calcdoc.web.wire import as_json

HEAD = """# Плита третьего этажа
format = 1

[document]   # титул
title='Плита'
date = 2026-01-15

[defaults.punching]
slab.h0 = "185 мм"   # по чертежу
concrete = {class="B25",gamma_b1=0.90}
"""
FIRST = """
# У края
[[punching]]
id = "К-1"  # ось А
loads = [
  # основное
  { name = "1", F = "600 кН" },  # из ЛИРЫ
  { name = "2", F = "500 кН" },  # с ветром
]
"""
BEAM = """
# Балка
[[beam_shear]]
id = "Б-1"
notes = \"\"\"
[[punching]] # не заголовок
\"\"\"
"""
SECOND = """
# В середине
[[punching]]
id = "К-2"
  [punching.support]
  cx = "400 мм"

  [[punching.loads]]
  F = "700 кН"  # оценка
"""
TEXT = HEAD + FIRST + BEAM + SECOND


def saved(edit, text=TEXT):
    data = data_of(text.encode())
    edit(data)
    return rewritten(text.encode(), data).decode()


def test_unchanged_data_leaves_the_file_as_it_is():
    assert saved(lambda data: None) == TEXT


@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        (lambda d: d["defaults"]["punching"]["slab"].update(h0="190 мм"), "185", "190"),
        (lambda d: d["defaults"]["punching"]["slab"].update(h="2 дм"), "0.90}\n", '0.90}\nslab.h = "2 дм"\n'),
        (lambda d: d["defaults"]["punching"]["concrete"].update({"class": "B30"}), "B25", "B30"),
        (lambda d: d["punching"][0].update(id="К-9"), "К-1", "К-9"),
        (lambda d: d["punching"][0]["loads"][1].update(F="550 кН"), "500", "550"),
        (lambda d: d["punching"][0]["loads"][1].update(name="3"), '"2"', '"3"'),
        (lambda d: d["punching"][0]["loads"].pop(), '  { name = "2", F = "500 кН" },  # с ветром\n', ""),
        (lambda d: d["punching"][0]["loads"].pop(0), '  { name = "1", F = "600 кН" },  # из ЛИРЫ\n', ""),
        (lambda d: d["punching"][0]["loads"].append({"F": "1 кН"}), "ветром\n", 'ветром\n  { F = "1 кН" },\n'),
        (lambda d: d["punching"].pop(0), FIRST, ""),
        (lambda d: d["punching"].pop(1), SECOND, ""),
        (lambda d: d.pop("beam_shear"), BEAM, ""),
        (lambda d: d["punching"].insert(1, {"id": "К-3"}), BEAM, '\n[[punching]]\nid = "К-3"\n' + BEAM),
        (lambda d: d["punching"].insert(0, {"id": "К-0"}), FIRST, '\n[[punching]]\nid = "К-0"\n' + FIRST),
        (lambda d: d["punching"][1]["support"].update(cy="5 дм"), '"400 мм"\n', '"400 мм"\n  cy = "5 дм"\n'),
        (
            lambda d: d["punching"][1]["loads"].append({"F": "1 кН"}),
            "оценка\n",
            'оценка\n\n[[punching.loads]]\nF = "1 кН"\n',
        ),
    ],
)
def test_only_what_changed_is_rewritten(edit, old, new):
    assert saved(edit) == TEXT.replace(old, new)


@pytest.mark.parametrize(
    ("mark", "codec"),
    [
        (b"", "cp1251"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_the_encoding_and_line_ends_are_kept(mark, codec, newline):
    data = data_of(content := mark + TEXT.replace("\n", newline).encode(codec))
    data["punching"].append({"id": "К-γ"})
    expected = TEXT + '\n[[punching]]\nid = "К-' + ("\\u03b3" if codec == "cp1251" else "γ") + '"\n'
    assert rewritten(content, data) == mark + expected.replace("\n", newline).encode(codec)


def test_a_new_file_reads_as_people_write_it():
    data = {"format": 1, "punching": [{"id": "A", "slab": {"h": "2 dm"}}], "defaults": {"punching": {"method": "sp63"}}}
    assert rewritten(b"", data | {"document": {"title": "T"}}).decode() == (
        'format = 1\n\n[document]\ntitle = "T"\n\n[defaults.punching]\nmethod = "sp63"\n\n'
        '[[punching]]\nid = "A"\nslab = { h = "2 dm" }\n'
    )


KEYS = st.sampled_from(["id", "loads", "slab", "punching", "defaults", "document", "a b", "ключ", "", "x.y"])
VALUES = st.recursive(
    st.text('aя"\\\n\r\x1b\x7f\xa0#=[', max_size=4) | st.booleans() | st.integers(-2, 2) | st.just(0.5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=6,
)


def containers(value):
    if isinstance(value, dict | list):
        yield value
        for inner in value.values() if isinstance(value, dict) else value:
            yield from containers(inner)


# Tables that have no header of their own: implied by a longer one, by a list's, or by dotted keys.
IMPLIED = [
    "[defaults.punching]\n",
    "[[defaults.punching]]\nid = 1\n",
    "[defaults.punching.slab]\nid = 1\n[document.slab]\n[defaults.loads]\n",
    "defaults.punching.id = 1\n[defaults.slab.loads]\n",
    "[defaults]\npunching.id = 1\n[[punching]]\n[punching.slab.loads]\n",
]


@pytest.mark.parametrize("text", IMPLIED)
@pytest.mark.parametrize("key", ["document", "beam_shear"])
def test_a_table_is_added_under_one_that_has_no_header(text, key):
    expected = tomllib.loads(text)
    expected["defaults"][key] = {}
    assert tomllib.loads(saved(lambda data: data["defaults"].update({key: {}}), text)) == expected


def test_a_list_named_defaults_keeps_its_header():
    assert tomllib.loads(rewritten(b"", {"defaults": [{"a": {}}]}).decode()) == {"defaults": [{"a": {}}]}


@pytest.mark.parametrize("text", [TEXT, *IMPLIED], ids=range(len(IMPLIED) + 1))
@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.data())
def test_any_edits_are_read_back(text, drawn):
    content = text.encode()
    for _ in range(2):
        data = data_of(content)
        for _ in range(drawn.draw(st.integers(1, 4))):
            found = list(containers(data))
            held = found[drawn.draw(st.integers(0, len(found) - 1))]
            keys = list(held) if isinstance(held, dict) else list(range(len(held)))
            key = drawn.draw(st.sampled_from(keys)) if keys else None
            match drawn.draw(st.sampled_from(["set", "remove", "add", "reverse"])) if keys else "add":
                case "set":
                    held[key] = drawn.draw(VALUES)
                case "remove":
                    del held[key]
                case _ if isinstance(held, dict):
                    held[drawn.draw(KEYS)] = drawn.draw(VALUES)
                case "reverse":
                    held.reverse()
                case _:
                    held.insert(drawn.draw(st.integers(0, len(held))), copy.deepcopy(held[key]) if keys else {})
        content = rewritten(content, data)
        assert canonical(as_json(tomllib.loads(content.decode()))) == canonical(data)


def test_an_answer_to_a_remark_is_kept():
    answer = '\n[[accept]]  # agreed\nremark = "blade"\nreason = "Проверено отдельно."\n'
    assert answer in saved(lambda data: data["punching"].pop(), TEXT + answer)
