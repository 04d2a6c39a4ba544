"""Runs an engine in a child process, so that a hang or a crash costs only one case."""

import faulthandler
import multiprocessing
import traceback
from pathlib import Path

from cases import engine_facts
from hermit import NoAnswer

from owl_satab.errors import ReasoningTimeout
from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term


def _pack(term):
    return term.kind.name, [_pack(part) for part in term.args], term.text


def _unpack(name, args, text):
    return Term(kinds.BY_NAME[name], tuple(_unpack(*part) for part in args), text)


def _serve(connection, engine, options):
    faulthandler.enable()
    while True:
        try:
            packed, timeout = connection.recv()
        except EOFError:
            return
        try:
            reply = engine_facts(engine, [_unpack(*axiom) for axiom in packed], timeout, **options)
        except ReasoningTimeout:
            reply = NoAnswer("timeout", "")
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            place = f"{Path(frame.filename).name}:{frame.lineno}"
            reply = NoAnswer("crash", f"{type(error).__name__} at {place}", str(error)[:200])
        connection.send(reply)


class EngineProcess:
    def __init__(self, engine, **options):
        self.arguments = engine, options
        self.process = self.connection = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._stop()

    def facts(self, axioms, timeout):
        if self.process is None:
            self._start()
        self.connection.send(([_pack(axiom) for axiom in axioms], timeout))
        try:
            if not self.connection.poll(timeout + 3):
                self._stop()
                raise NoAnswer("timeout", "the engine ignored its budget")
            reply = self.connection.recv()
        except (EOFError, ConnectionError):
            self._stop()
            raise NoAnswer("crash", "the process died") from None
        if isinstance(reply, NoAnswer):
            raise reply
        return reply

    def _start(self):
        context = multiprocessing.get_context("spawn")
        self.connection, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end, *self.arguments), daemon=True)
        self.process.start()
        far_end.close()

    def _stop(self):
        if self.process is not None:
            self.process.kill()
            self.process.join()
            self.connection.close()
            self.process = None
