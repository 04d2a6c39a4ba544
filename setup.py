"""Compiles the hot modules with mypyc. Without a C compiler they are installed as source."""

import os
import sys
from glob import glob

from setuptools import setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

HOT_MODULES = [
    "flat.py",
    "clauses/*.py",
    "formats/anonymous.py",
    "formats/functional/reader.py",
    "formats/functional/scanner.py",
    "formats/obo/annotations.py",
    "formats/obo/identifiers.py",
    "formats/obo/reader.py",
    "formats/obo/relationships.py",
    "formats/obo/stanzas.py",
    "formats/obo/values.py",
    "formats/owlxml/reader.py",
    "formats/pool.py",
    "formats/rdf/annotations.py",
    "formats/rdf/axioms.py",
    "formats/rdf/declarations.py",
    "formats/rdf/expressions.py",
    "formats/rdf/graph.py",
    "formats/rdf/header.py",
    "formats/rdf/leaves.py",
    "formats/rdf/leftovers.py",
    "formats/rdf/mapping.py",
    "formats/rdf/node_axioms.py",
    "formats/rdf/oxigraph_source.py",
    "formats/rdf/quadstore.py",
    "formats/rdf/undeclared.py",
    "formats/rdf/words.py",
    "formats/shapes.py",
    "sat/dpll.py",
    "sat/local/*.py",
    "sat/propagation.py",
    "sat/reach.py",
    "sat/search.py",
    "sat/selector.py",
    "sat/units.py",
    "tableau/*.py",
    "syntax/kinds.py",
    "syntax/ontology.py",
    "syntax/terms.py",
    "syntax/vocabulary.py",
    "tasks/hierarchy.py",
    "tasks/selection.py",
    "theories/counting/cliques.py",
    "theories/counting/distribute.py",
    "theories/counting/problem.py",
    "theories/counting/search.py",
    "theories/counting/strategy.py",
    "theories/datatypes/constraints.py",
    "theories/datatypes/groups.py",
    "theories/datatypes/properties.py",
    "theories/datatypes/ranges.py",
    "theories/datatypes/sets.py",
    "theories/datatypes/theory.py",
]


class BuildIfPossible(build_ext):
    def run(self):
        try:
            super().run()
        except (CCompilerError, ExecError, PlatformError, OSError) as error:
            # Compiled modules call each other directly, so it is all of them or none.
            for path in self.get_outputs():
                if os.path.exists(path):
                    os.remove(path)
            self.extensions = []
            print(f"owl-satab: cannot compile ({error}); it will run interpreted", file=sys.stderr)


def extensions():
    if os.environ.get("OWL_SATAB_INTERPRETED"):
        return []
    from mypyc.build import mypycify

    paths = sorted(path for pattern in HOT_MODULES for path in glob(f"owl_satab/{pattern}"))
    paths = [path for path in paths if not path.endswith("__init__.py")]
    # The libraries that only uncompiled modules import are absent while building.
    options = ["--config-file=", "--ignore-missing-imports", "--follow-imports=silent"]
    return mypycify([*options, *paths], opt_level="2", debug_level="0", group_name="owl_satab.hot")


setup(ext_modules=extensions(), cmdclass={"build_ext": BuildIfPossible})
