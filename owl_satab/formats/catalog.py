"""OASIS XML catalogs, as Protégé and ROBOT use them to map IRIs to files."""

import os
from urllib.parse import urljoin
from xml.parsers import expat

from owl_satab.errors import ParseError
from owl_satab.formats import locations
from owl_satab.formats.decoding import to_plain_utf8
from owl_satab.formats.limits import Limits
from owl_satab.formats.locations import normal_iri
from owl_satab.formats.options import LoadOptions
from owl_satab.formats.xml_prolog import XmlDocument, malformed_xml

DEFAULT_NAME = "catalog-v001.xml"
# For each element, the attributes that hold the IRI and the location.
_ENTRIES = {"uri": ("name", "uri"), "system": ("systemId", "uri")}
_REWRITES = {
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "rewriteSystem": ("systemIdStartString", "rewritePrefix"),
}


class Catalog:
    """Several catalog files; the first that maps an IRI decides."""

    def __init__(self, options: LoadOptions) -> None:
        self._limits = options.limits
        self._disk = options.files
        self._files: dict[str, _CatalogFile] = {}

    @classmethod
    def around(cls, folder: str | None, options: LoadOptions) -> "Catalog":
        """Return the catalog that was asked for, followed by the folder's own."""
        catalog = cls(options)
        if options.catalog is not None:
            is_folder = os.path.isdir(options.catalog)
            catalog.add(
                os.path.join(options.catalog, DEFAULT_NAME) if is_folder else options.catalog
            )
        catalog.add_folder(folder)
        return catalog

    def add_folder(self, folder: str | None) -> None:
        if folder is not None and self._disk.is_file(path := os.path.join(folder, DEFAULT_NAME)):
            self.add(path)

    def add(self, path: str) -> None:
        pending = [path]
        for each in pending:
            if (key := os.path.realpath(each)) not in self._files:
                data = self._disk.read(each, self._limits)
                self._files[key] = _CatalogFile(data, each, self._limits)
                pending += filter(self._disk.is_file, self._files[key].next_catalogs)

    def look_up(self, iri: str) -> str | None:
        """Return the location of `iri`, as a `file:` IRI or a URL."""
        for file in self._files.values():
            if location := file.entries.get(iri) or file.entries.get(normal_iri(iri)):
                return location
            if starts := [start for start in file.rewrites if iri.startswith(start)]:
                start = max(starts, key=len)
                return file.rewrites[start] + iri[len(start) :]
        return None


class _CatalogFile:
    def __init__(self, data: bytes, path: str, limits: Limits) -> None:
        self.entries: dict[str, str] = {}
        self.rewrites: dict[str, str] = {}
        self.next_catalogs: list[str] = []
        self._bases = [locations.base_iri(path)]
        xml = XmlDocument(to_plain_utf8(data, path, limits), path, limits)
        if xml.root.rpartition(":")[2] != "catalog":
            raise ParseError("not an XML catalog", path)
        parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler = self._enter
        parser.EndElementHandler = lambda _: self._bases.pop()
        try:
            parser.Parse(xml.data, True)
        except expat.ExpatError as error:
            raise malformed_xml(error, path) from None
        except ValueError:
            raise ParseError("not a valid location", path, parser.CurrentLineNumber) from None
        for iri, location in list(self.entries.items()):
            self.entries.setdefault(normal_iri(iri), location)

    def _enter(self, name: str, attributes: dict[str, str]) -> None:
        base = urljoin(self._bases[-1], attributes.get("xml:base", ""))
        self._bases.append(base)
        name = name.rpartition(":")[2]
        for keys, table in ((_ENTRIES, self.entries), (_REWRITES, self.rewrites)):
            if name in keys and all(key in attributes for key in keys[name]):
                iri, location = (attributes[key] for key in keys[name])
                table.setdefault(iri, urljoin(base, location.replace("\\", "/")))
        if name == "nextCatalog" and "catalog" in attributes:
            path = locations.local_path(urljoin(base, attributes["catalog"]))
            self.next_catalogs += [path] if path else []
