# Three weeks of on-call nights, encoded with PySAT (pip install python-sat). Running it writes on-call.cnf.
import inspect
from pathlib import Path

from pysat.card import CardEnc
from pysat.formula import IDPool

MOST_NIGHTS = {"Ana": 6, "Ben": 5, "Cho": 5, "Dev": 4}
NIGHTS = range(1, 22)

pool = IDPool()
on_call = {(person, night): pool.id(f"{person}_Night{night}") for person in MOST_NIGHTS for night in NIGHTS}
lines = []


def rule(title, clauses):
    lines.append(f"c on-call.py:{inspect.stack()[1].lineno} {title}")
    lines.extend(" ".join(map(str, [*clause, 0])) for clause in clauses)


rule("Somebody is on call each night", [[on_call[person, night] for person in MOST_NIGHTS] for night in NIGHTS])
for person, most in MOST_NIGHTS.items():
    own = [on_call[person, night] for night in NIGHTS]
    rule(f"{person}'s contract", CardEnc.atmost(own, most, vpool=pool).clauses)
    rule(f"{person} rests after each night", [[-one, -following] for one, following in zip(own, own[1:])])

names = [f"c {number} {pool.obj(number)}" for number in on_call.values()]
header = f"p cnf {pool.top} {sum(not line.startswith('c') for line in lines)}"
Path(__file__).with_suffix(".cnf").write_text("\n".join([*names, header, *lines, ""]))
