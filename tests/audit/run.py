"""Tries the package on seeded degenerate inputs, against oracles that share no code with it.

Each file `audit_NAME.py` has `check(engine, random)`, which makes one input and asserts that the
answer is right, and `COUNT`, its usual number of seeds.
"""

import argparse
import importlib
import sys
import time
import traceback
from collections import Counter
from pathlib import Path
from random import Random

from engine import Engine, InconclusiveError, RefusalError

# With more seeds than this share unjudged, an audit shows too little.
MAX_UNJUDGED_SHARE = 0.25


def outcome(check, engine, seed):
    try:
        check(engine, Random(seed))
    except InconclusiveError:
        return "inconclusive"
    except (AssertionError, RefusalError) as error:
        if isinstance(error, RefusalError) and error.code in ("limit", "timeout"):
            print(f"Seed {seed} gave {error.code}: {engine.last_call}")
            return "refused"
        print(f"FAIL at seed {seed}: {engine.last_call}\n{traceback.format_exc(limit=-2)}")
        return "failed"
    return "agreed"


def main():
    files = sorted(Path(__file__).parent.glob("audit_*.py"))
    known = [path.stem.removeprefix("audit_") for path in files]
    parser = argparse.ArgumentParser(prog="npm run test:audit --", description=__doc__)
    parser.add_argument("names", nargs="*", help=", ".join(known))
    parser.add_argument("--count", type=int, help="seeds for each audit")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    arguments = parser.parse_args()
    engine, is_sound = Engine(), True
    for name in arguments.names or known:
        audit, start = importlib.import_module(f"audit_{name}"), time.time()
        seeds = range(arguments.first, arguments.first + (arguments.count or audit.COUNT))
        tally = Counter(outcome(audit.check, engine, seed) for seed in seeds)
        counts = ", ".join(f"{count} {word}" for word, count in sorted(tally.items()))
        print(f"{name}: {counts}, in {time.time() - start:.0f} s", flush=True)
        is_sound &= not tally["failed"] and tally["agreed"] >= (1 - MAX_UNJUDGED_SHARE) * len(seeds)
    return 0 if is_sound else 1


if __name__ == "__main__":
    sys.exit(main())
