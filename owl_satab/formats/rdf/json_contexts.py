"""Decodes JSON-LD and puts its remote contexts in place, so that no library fetches them."""

import json
import json.scanner
from collections.abc import Callable
from typing import Any
from urllib.parse import urljoin

from owl_satab.errors import ImportNotFoundError, ParseError
from owl_satab.formats.decoding import to_plain_utf8
from owl_satab.formats.limits import exceeded
from owl_satab.formats.options import LoadOptions
from owl_satab.formats.rdf.nesting import json_depth
from owl_satab.formats.rdf.stack_room import SHALLOW, with_room

_MOST_CONTEXTS = 1000


def decode_json(data: bytes, source: str, depth: int) -> Any:
    try:
        if depth <= SHALLOW:
            return json.loads(data)
        decoder: Any = json.JSONDecoder()
        scanner: Any = json.scanner
        decoder.scan_once = scanner.py_make_scanner(decoder)
        return with_room(depth, lambda: decoder.decode(data.decode()))
    except json.JSONDecodeError as error:
        raise ParseError(
            f"malformed JSON: {error.msg}", source, error.lineno, error.colno
        ) from None
    except ValueError:
        raise ParseError("a JSON number has too many digits", source) from None


def inline_contexts(
    document: Any, source: str, base: str, options: LoadOptions
) -> tuple[bool, int]:
    """Replace each reference to a context by the context.

    Return whether there was one, and the most terms in a context: they may define each other in
    a chain, which parsers follow by recursion.
    """
    fetched: dict[str, bytes] = {}
    size = most_terms = 0

    def fetch(iri: str) -> Any:
        nonlocal size
        if iri not in fetched:
            if len(fetched) > _MOST_CONTEXTS:
                raise ParseError("the JSON-LD contexts refer to each other without end", source)
            fetched[iri] = to_plain_utf8(_read(iri, source, options), iri, options.limits)
        size += len(fetched[iri])
        if size > options.limits.entity_expansion:
            raise exceeded(source, "bytes of JSON-LD contexts", options.limits.entity_expansion)
        depth = json_depth(fetched[iri], iri, options.limits)
        remote = decode_json(fetched[iri], iri, depth) if depth <= SHALLOW else None
        if not isinstance(remote, dict) or "@context" not in remote:
            raise ParseError("not a JSON-LD context", iri)
        return remote["@context"]

    # Each value goes with the IRIs of the documents that it lies within.
    stack: list[tuple[Any, tuple[str, ...]]] = [(document, (base,))]
    while stack:
        value, within = stack.pop()
        if isinstance(value, list):
            stack += [(member, within) for member in value]
        elif isinstance(value, dict):
            stack += [(member, within) for key, member in value.items() if key != "@context"]
            if "@context" in value:
                contexts = _resolve(value["@context"], within, fetch, source)
                value["@context"] = [context for context, _ in contexts]
                stack += contexts
                terms = sum(len(each) for each, _ in contexts if isinstance(each, dict))
                most_terms = max(most_terms, terms)
    return size > 0, most_terms


def _resolve(
    context: Any, within: tuple[str, ...], fetch: Callable[[str], Any], source: str
) -> list[tuple[Any, tuple[str, ...]]]:
    resolved: list[tuple[Any, tuple[str, ...]]] = []
    pending = [(context, within)]
    while pending:
        context, within = pending.pop()
        if isinstance(context, list):
            pending += [(member, within) for member in reversed(context)]
        elif isinstance(context, dict) and "@import" in context:
            imported = context.pop("@import")
            pending += [(context, within), (imported, within)]
        elif isinstance(context, dict) and "@context" in context:
            pending.append((context["@context"], within))
        elif isinstance(context, str):
            try:
                iri = urljoin(within[-1], context)
            except ValueError:
                raise ParseError(f"the JSON-LD context {context!r} is no IRI", source) from None
            if iri in within or len(resolved) > _MOST_CONTEXTS:
                raise ParseError(f"the JSON-LD context <{iri}> includes itself", source)
            pending.append((fetch(iri), (*within, iri)))
        else:
            resolved.append((context, within))
    return resolved


def _read(iri: str, source: str, options: LoadOptions) -> bytes:
    from owl_satab.formats import locations
    from owl_satab.formats.catalog import Catalog

    folder = options.files.folder_of(source)
    location = Catalog.around(folder, options).look_up(iri) or iri
    if not locations.is_remote(location):
        path = locations.local_path(location)
        if path is not None and (location != iri or folder is not None):
            return options.files.read(path, options.limits)
    elif options.allow_remote_imports:
        return options.files.download(location, options.limits)
    raise ImportNotFoundError(
        f"{source}: the JSON-LD context <{iri}> is not at hand; "
        "map it to a file with --catalog, or fetch it with --allow-remote-imports"
    )
