"""The choices that a caller has in loading."""

import os

from owl_satab.formats.files import Files
from owl_satab.formats.limits import Limits

LOADERS = ("auto", "rdflib", "owlready2")


class LoadOptions:
    """`loader` is the library that parses RDF; `base` resolves relative IRIs and KRSS names."""

    def __init__(
        self,
        loader: str = "auto",
        catalog: str | os.PathLike[str] | None = None,
        base: str | None = None,
        ignore_missing_imports: bool = False,
        allow_remote_imports: bool = False,
        limits: Limits | None = None,
        files: Files | None = None,
    ) -> None:
        if loader not in LOADERS:
            raise ValueError(f"unknown loader {loader!r}; choose from {', '.join(LOADERS)}")
        self.loader = loader
        self.catalog = None if catalog is None else os.fspath(catalog)
        self.base = base
        self.ignore_missing_imports = ignore_missing_imports
        self.allow_remote_imports = allow_remote_imports
        self.limits = limits or Limits()
        self.files = files or Files()
