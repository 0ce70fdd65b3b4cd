"""The package's WebAssembly, called from Python."""

import json
import subprocess
from fractions import Fraction
from pathlib import Path

TIMEOUT_MS = 5000


class RefusalError(Exception):
    """A `TruecurveError`."""

    def __init__(self, code, message):
        super().__init__(f"{code}: {message}")
        self.code = code


class InconclusiveError(Exception):
    """The oracle cannot judge an input, or the engine has left it undecided."""


class Engine:
    def __init__(self):
        command = ["node", str(Path(__file__).with_name("bridge.mjs"))]
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True)
        self.last_call = None

    def call(self, name, *args, **options):
        """`call("solve", equations, digits=9)`. A `Fraction` is passed as text."""
        options.setdefault("timeoutMs", TIMEOUT_MS)
        self.last_call = json.dumps([name, *args, options], default=fraction_text)
        print(self.last_call, file=self.process.stdin, flush=True)
        answer = json.loads(self.process.stdout.readline())
        if "message" in answer:
            raise RefusalError(answer.get("code"), answer["message"])
        return answer.get("value")


def fraction_text(value):
    if not isinstance(value, Fraction):
        raise TypeError(f"cannot pass {value!r}")
    return str(value)
