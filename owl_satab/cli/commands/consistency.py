"""`owl-satab consistency FILE`."""

from argparse import ArgumentParser

from owl_satab.cli.arguments import add_input
from owl_satab.cli.invocation import Invocation


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)


def run(invocation: Invocation) -> int:
    holds = invocation.session.is_consistent
    return invocation.verdict("consistent", holds, "consistent", "inconsistent")
