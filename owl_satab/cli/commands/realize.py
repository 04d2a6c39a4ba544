"""`owl-satab realize FILE`."""

from argparse import ArgumentParser

from owl_satab.cli.commands import classify
from owl_satab.cli.invocation import Invocation


def add_arguments(parser: ArgumentParser) -> None:
    classify.add_arguments(parser)


def run(invocation: Invocation) -> int:
    return classify.run(invocation, with_types=True)
