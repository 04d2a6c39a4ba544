"""`owl-satab entails FILE CONCLUSION`."""

from argparse import ArgumentParser

from owl_satab.cli.arguments import add_input
from owl_satab.cli.invocation import Invocation
from owl_satab.formats.loading import load
from owl_satab.sources import is_file_name


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "conclusion", metavar="CONCLUSION", help="an ontology file, or one Manchester axiom"
    )


def run(invocation: Invocation) -> int:
    session, written = invocation.session, invocation.options.conclusion
    if is_file_name(written):
        holds = session.entails_document(load(written, invocation.load_options, session.declared()))
    else:
        holds = session.entails([session.names.axiom(written)])
    return invocation.verdict("entailed", holds, "entailed", "not entailed")
