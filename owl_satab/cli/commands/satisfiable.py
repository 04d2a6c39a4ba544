"""`owl-satab satisfiable FILE CLASS`."""

from argparse import ArgumentParser

from owl_satab.cli.arguments import add_input
from owl_satab.cli.invocation import Invocation


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "name", metavar="CLASS", help="an IRI, name, label or Manchester expression"
    )


def run(invocation: Invocation) -> int:
    session = invocation.session
    holds = session.is_satisfiable(session.names.class_expression(invocation.options.name))
    return invocation.verdict("satisfiable", holds, "satisfiable", "unsatisfiable")
