"""Has one modelling program write the models below, and solve them as it holds them in memory.

    python write.py pulp|pyomo|ortools|highs|glpk FOLDER

FOLDER/optima gets a line for each file: its name, `min` or `max`, and the program's own optimum.
"""

import random
import subprocess
import sys
from dataclasses import dataclass
from math import inf
from pathlib import Path

NAMES = {
    "plain": ["x", "y", "z", "w", "unused", "spare"],
    "long": [f"a_name_of_more_than_eight_letters_{j}" for j in range(6)],
    "hyphens": ["ship-NY", "ship-LA", "x-1", "x-2", "a+b", "buy[2024-01-01]"],
    "punctuation": ["%y", "(x)", "x(a", "x€", "a.b,c", "p&l"],
    "indexed": ["x[1,2]", "x(1,'a')", "x{3}", "flow[a->b]", "a/b", "t{1}"],
    "colons": ["t[08:30]", "t[09:00]", "a:b", "c", "d:", "e"],
    "marks": ["x.1", "#2", "$x", "x{3}", "a_b!", "~y"],
    "spaces": ["my x", "New York", "é t é", "a b c", "not used", "x 1"],
    "numbers": ["1st", "e1", "E12", "2", ".5x", "1e5"],
    "keywords": ["end", "free", "bounds", "st", "RHS", "max"],
}


@dataclass
class Model:
    maximise: bool
    constant: float
    columns: list  # name, cost, lower, upper
    rows: list  # name, coefficients by column, lower, upper


def model(names, maximise, constant, seed):
    """Feasible at a known point, and bounded by its rows. The last two columns are unused."""
    draw = random.Random(seed)
    point = [2, -1, -3, 1.5]
    bounds = [(0, inf), (-inf, inf), (-inf, -2), (0.5, 7), (0, inf), (-1, 3)]
    costs = [draw.choice([-3, -1.25, 1, 2, 4.5]) for _ in point] + [0, 0]
    columns = [(name, cost, *ends) for name, cost, ends in zip(names, costs, bounds)]
    rows = [(f"box{j}", {j: 2}, 2 * x - 9, 2 * x + 11) for j, x in enumerate(point)]
    for name, (below, above) in zip(names, [(inf, 3), (2, inf), (0, 0), (1, 4)]):
        terms = {j: draw.choice([-2, -1, 0.5, 1, 3]) for j in range(4)}
        at = sum(a * point[j] for j, a in terms.items())
        rows.append((name, terms, at - below, at + above))
    return Model(maximise, constant, columns, rows)


def finite(x):
    return None if abs(x) == inf else x


def pulp(m, stem):
    import pulp

    lp = pulp.LpProblem("model", pulp.LpMaximize if m.maximise else pulp.LpMinimize)
    x = [
        lp.add_variable(name, finite(low), finite(up)) for name, _, low, up in m.columns
    ]
    lp += pulp.lpSum(column[1] * v for column, v in zip(m.columns, x)) + m.constant
    lp.addVariables(x)
    for name, terms, low, up in m.rows:
        total = pulp.lpSum(a * x[j] for j, a in terms.items())
        if low == up:
            lp += total == low, name
            continue
        if low > -inf:
            lp += total >= low, name
        if up < inf:
            lp += total <= up, f"{name}_upper"
    lp.writeLP(f"{stem}.lp")
    lp.writeMPS(f"{stem}.mps")
    lp.writeMPS(f"{stem}.sense.mps", with_objsense=True)
    assert lp.solve(pulp.HiGHS(msg=False)) == pulp.LpStatusOptimal
    # PuLP leaves the constant out of every file, without a trace.
    return sum(c[1] * v.value() for c, v in zip(m.columns, x) if c[1])


def pyomo(m, stem):
    import pyomo.environ as pe

    lp = pe.ConcreteModel()
    ends = {name: (finite(low), finite(up)) for name, _, low, up in m.columns}
    lp.x = pe.Var(list(ends), bounds=ends)
    x = list(lp.x.values())
    total = sum(column[1] * v for column, v in zip(m.columns, x)) + m.constant
    lp.gain = pe.Objective(expr=total, sense=pe.maximize if m.maximise else pe.minimize)
    lp.row = pe.Constraint(pe.Any)
    for name, terms, low, up in m.rows:
        lp.row[name] = (
            finite(low),
            sum(a * x[j] for j, a in terms.items()),
            finite(up),
        )
    for end in ["lp", "mps"]:
        lp.write(f"{stem}.{end}", io_options={"symbolic_solver_labels": True})
        lp.write(f"{stem}.numbered.{end}")
    pe.assert_optimal_termination(pe.SolverFactory("appsi_highs").solve(lp))
    return pe.value(lp.gain)


def ortools(m, stem):
    from ortools.linear_solver import pywraplp

    lp = pywraplp.Solver.CreateSolver("GLOP")
    x = [lp.NumVar(low, up, name) for name, _, low, up in m.columns]
    for name, terms, low, up in m.rows:
        row = lp.Constraint(low, up, name)
        for j, a in terms.items():
            row.SetCoefficient(x[j], a)
    total = sum(column[1] * v for column, v in zip(m.columns, x)) + m.constant
    (lp.Maximize if m.maximise else lp.Minimize)(total)
    Path(f"{stem}.lp").write_text(lp.ExportModelAsLpFormat(False))
    Path(f"{stem}.mps").write_text(lp.ExportModelAsMpsFormat(False, False))
    Path(f"{stem}.numbered.mps").write_text(lp.ExportModelAsMpsFormat(True, True))
    assert lp.Solve() == lp.OPTIMAL
    return lp.Objective().Value()


def highs(m, stem):
    import highspy

    lp = highspy.Highs()
    lp.silent()
    for j, (name, cost, low, up) in enumerate(m.columns):
        lp.addCol(cost, low, up, 0, [], [])
        lp.passColName(j, name)
    for i, (name, terms, low, up) in enumerate(m.rows):
        lp.addRow(low, up, len(terms), list(terms), list(terms.values()))
        lp.passRowName(i, name)
    lp.changeObjectiveOffset(m.constant)
    if m.maximise:
        lp.changeObjectiveSense(highspy.ObjSense.kMaximize)
    lp.writeModel(f"{stem}.lp")
    lp.writeModel(f"{stem}.mps")
    lp.run()
    assert lp.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return lp.getObjectiveValue()


def glpk(m, stem):
    """GLPK's own format takes any name without a space."""

    def ends(low, up):
        kind = "s" if low == up else "fuld"[2 * (low > -inf) + (up < inf)]
        return " ".join([kind, *(str(x) for x in sorted({low, up}) if abs(x) < inf)])

    entries = [
        (i, j + 1, a) for i, row in enumerate(m.rows, 1) for j, a in row[1].items()
    ]
    lines = [
        f"p lp {'max' if m.maximise else 'min'} {len(m.rows)} {len(m.columns)} {len(entries)}"
    ]
    for kind, parts in [("i", m.rows), ("j", m.columns)]:
        for k, (name, _, low, up) in enumerate(parts, 1):
            lines += [
                f"{kind} {k} {ends(low, up)}",
                f"n {kind} {k} {name.replace(' ', '_')}",
            ]
    entries += [(0, j, column[1]) for j, column in enumerate(m.columns, 1)] + [
        (0, 0, m.constant)
    ]
    lines += [f"a {i} {j} {a}" for i, j, a in entries] + ["e\n"]
    source, solution = stem.with_name("source"), stem.with_name("solution")
    source.write_text("\n".join(lines))
    files = [
        "--wlp",
        f"{stem}.lp",
        "--wfreemps",
        f"{stem}.mps",
        "--wmps",
        f"{stem}.fixed.mps",
    ]
    command = ["glpsol", "--glp", source, "-w", solution, *files]
    subprocess.run(command, check=True, capture_output=True)
    status = next(
        line for line in solution.read_text().splitlines() if line.startswith("s ")
    )
    assert status.split()[4:6] == ["f", "f"]
    return float(status.split()[6])


def main(writer, folder):
    write = {f.__name__: f for f in [pulp, pyomo, ortools, highs, glpk]}[writer]
    optima = []
    for seed, (kind, names) in enumerate(NAMES.items()):
        for sense in ["min", "max"]:
            for constant in [0, 5]:
                stem = Path(folder, f"{kind}-{sense}-{constant}")
                optimum = write(model(names, sense == "max", constant, seed), stem)
                for path in sorted(stem.parent.glob(f"{stem.name}.*")):
                    optima.append(f"{path.name} {sense} {optimum}\n")
    Path(folder, "optima").write_text("".join(optima))


if __name__ == "__main__":
    main(*sys.argv[1:])
