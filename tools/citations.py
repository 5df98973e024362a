"""The bibliography, and the citations in prose that point to it."""

import functools
import html
import re
from collections.abc import Iterator

from pybtex.backends.plaintext import Backend
from pybtex.database import Entry, parse_file
from pybtex.richtext import Text
from pybtex.style.names.lastfirst import NameStyle

from tools.notebooks import ROOT

_NAME = r"(?:von |van |den? )?[A-Z][\w’'-]*[a-z]"
# "Smith (1995)", "Smith's (1995)", "Smith et al. 2012" or "Taggart and Leggett, 1987".
CITATION = re.compile(
    rf"({_NAME})(?:,? (?:{_NAME},? )*and {_NAME}| et al\.)?"
    r"(?:[’']s)?,? (\()?((?:19|20)\d\d)\b(?(2)\)?)"
)


@functools.cache
def entries() -> dict[str, Entry]:
    found = parse_file(ROOT / "book/references.bib").entries
    return dict(sorted(found.items(), key=lambda item: (_surnames(item[1]), item[0])))


@functools.cache
def _plain(latex: str) -> str:
    return str(Text.from_latex(latex))


def _surnames(entry: Entry) -> list[str]:
    return [
        _plain(" ".join(person.prelast_names + person.last_names))
        for person in entry.persons["author"]
    ]


def citations(text: str) -> Iterator[tuple[re.Match[str], str | None]]:
    """Each citation in some text, with the key of its entry if it has one."""
    for match in CITATION.finditer(text):
        words = re.findall(_NAME, match[0])
        keys = [
            key
            for key, entry in entries().items()
            if entry.fields["year"] == match[3]
            and _surnames(entry)[0] in (re.sub("[’']s$", "", w) for w in words)
        ]
        # Two works of one year and first author differ in who else is named.
        keys.sort(key=lambda k: -sum(s in match[0] for s in _surnames(entries()[k])))
        yield match, keys[0] if keys else None


def bibliography() -> str:
    """Every entry, as a paragraph that a citation can link to."""
    parts, style, plain = [], NameStyle(), Backend()
    for key, entry in entries().items():
        fields = {
            n: Text.from_latex(v).render(plain).replace("--", "–")
            for n, v in entry.fields.items()
        }
        names = [
            style.format(p, abbr=True).format().render(plain)
            for p in entry.persons["author"]
        ]
        where = next((fields[n] for n in _SOURCES if n in fields), "")
        pages = ": ".join(fields[n] for n in ("volume", "pages") if n in fields)
        rest = [fields.get("title"), f"{where} {pages}".strip(), fields.get("note")]
        text = " ".join(f"{part.rstrip('.')}." for part in rest if part)
        authors = f"{'; '.join(names)} ({fields['year']})."
        parts.append(
            f'<p class="work" id="{key}"><b>{html.escape(authors)}</b> '
            f"{html.escape(text)}</p>"
        )
    return "\n".join(parts)


_SOURCES = ("journal", "booktitle", "school", "institution", "publisher")
