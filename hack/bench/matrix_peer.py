"""Solve one LP with PIQP or Clarabel: the peer's name as the argument, the LP as JSON in, cost and times as JSON out.

The times are those of the solver's setup and solve. They leave out starting Python and building the matrices.
"""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse


@dataclass
class Program:
    """Minimise cost · x, with equal · x = value, at_most · x <= limit and lower <= x <= upper."""

    cost: Any
    equal: Any
    value: Any
    at_most: Any
    limit: Any
    lower: Any
    upper: Any


# A solve returns the least cost, or raises GaveUpError.
Solve = Callable[[], float]


class GaveUpError(Exception):
    """The peer ended without an optimum."""


def read_program(given: dict[str, Any]) -> Program:
    cost, limit, is_equal = np.array(given["cost"]), np.array(given["limit"]), np.array(given["is_equal"])
    starts = [*given["row_start"], len(given["entry_value"])]
    rows = sparse.csr_matrix((given["entry_value"], given["entry_column"], starts), shape=(len(limit), len(cost)))
    return Program(
        cost=cost,
        equal=rows[is_equal].tocsc(),
        value=limit[is_equal],
        at_most=rows[~is_equal].tocsc(),
        limit=limit[~is_equal],
        lower=np.array([-np.inf if bound is None else bound for bound in given["lower"]], dtype=float),
        upper=np.array([np.inf if bound is None else bound for bound in given["upper"]], dtype=float),
    )


def prepare_piqp(lp: Program) -> Solve:
    import piqp

    no_curvature = sparse.csc_matrix((len(lp.cost), len(lp.cost)))
    no_lower_limit = np.full(len(lp.limit), -np.inf)

    def solve() -> float:
        solver = piqp.SparseSolver()
        solver.settings.eps_abs = 1e-7
        solver.settings.eps_rel = 1e-8
        solver.setup(
            no_curvature, lp.cost, lp.equal, lp.value, lp.at_most, no_lower_limit, lp.limit, lp.lower, lp.upper
        )
        status = solver.solve()
        if status != piqp.PIQP_SOLVED:
            raise GaveUpError(status.name)
        return float(lp.cost @ solver.result.x)

    return solve


def prepare_clarabel(lp: Program) -> Solve:
    import clarabel

    # Clarabel knows no bounds on columns, so they become rows.
    columns = sparse.identity(len(lp.cost), format="csr")
    has_lower, has_upper = np.isfinite(lp.lower), np.isfinite(lp.upper)
    rows = sparse.vstack([lp.equal, lp.at_most, -columns[has_lower], columns[has_upper]], format="csc")
    limits = np.concatenate([lp.value, lp.limit, -lp.lower[has_lower], lp.upper[has_upper]])
    cones = [clarabel.ZeroConeT(len(lp.value)), clarabel.NonnegativeConeT(len(limits) - len(lp.value))]
    no_curvature = sparse.csc_matrix((len(lp.cost), len(lp.cost)))
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1

    def solve() -> float:
        solution = clarabel.DefaultSolver(no_curvature, lp.cost, rows, limits, cones, settings).solve()
        if solution.status not in (clarabel.SolverStatus.Solved, clarabel.SolverStatus.AlmostSolved):
            raise GaveUpError(str(solution.status))
        return float(solution.obj_val)

    return solve


def main() -> None:
    prepare = {"piqp": prepare_piqp, "clarabel": prepare_clarabel}[sys.argv[1]]
    solve = prepare(read_program(json.load(sys.stdin)))
    answer: dict[str, float | str] = {}
    wall, cpu = time.perf_counter(), time.process_time()
    try:
        answer["cost"] = solve()
    except GaveUpError as error:
        answer["failure"] = str(error)
    print(json.dumps({**answer, "wall_seconds": time.perf_counter() - wall, "cpu_seconds": time.process_time() - cpu}))


if __name__ == "__main__":
    main()
