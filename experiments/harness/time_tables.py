"""The tables of how long whole runs take: to the LP bound, by size, by threads, and against the time limit."""

from __future__ import annotations

from . import render
from .metrics import allowed, excess, gap_at, plan_at, ratio
from .race_tables import Groups
from .records import OURS, Result
from .render import Row, Table


def solved_in(result: Result | None) -> float | None:
    """The time of a run that did what was asked. One that was cut short has none."""
    if result is None:
        return None
    done = result.status in ("optimal", "infeasible") or result.statistics.get("ending") == "work_limit"
    return result.seconds if done else None


def outcome(result: Result) -> Row:
    return {
        "status": result.status,
        "plan": render.money(plan_at(result.trace)),
        "gap": render.share(gap_at(result.trace)),
        "time (s)": render.seconds(result.seconds),
        "memory (MB)": render.count(result.peak_mb),
    }


def lp_tables(groups: Groups) -> list[Table]:
    table = Table("lp", "The LP relaxation. Our time includes reading and writing; a peer's leaves out its reading.")
    for results in groups:
        ours = next((result for result in results if result.job.solver == OURS), None)
        for result in results:
            value = plan_at(result.trace)
            table.rows.append(
                {
                    "instance": result.instance,
                    "solver": result.job.solver,
                    "status": result.status,
                    "LP value": render.money(value),
                    "off ours": render.Figure(excess(value, plan_at(ours.trace) if ours else None), ".0e"),
                    "time (s)": render.seconds(result.seconds),
                    "times ours": render.times(ratio(solved_in(result), solved_in(ours))),
                    "memory (MB)": render.count(result.peak_mb),
                }
            )
    return [table]


def scaling_tables(groups: Groups) -> list[Table]:
    table = Table("scaling", "Time and memory to the gap, and their growth from the row above.")
    previous = None
    for result in (result for results in groups for result in results):
        row: Row = {"instance": result.instance, "loads": render.count(result.loads), **outcome(result)}
        if previous:
            row["loads ×"] = render.times(ratio(result.loads, previous.loads))
            row["time ×"] = render.times(ratio(solved_in(result), solved_in(previous)))
            row["memory ×"] = render.times(ratio(result.peak_mb, previous.peak_mb))
        table.rows.append(row)
        previous = result
    return [table]


def threads_tables(groups: Groups) -> list[Table]:
    table = Table("threads", "The same solve on one thread and on more.")
    for results in groups:
        alone = next((result for result in results if result.job.threads == 1), None)
        for result in results:
            row: Row = {"instance": result.instance, "threads": render.count(result.job.threads), **outcome(result)}
            table.rows.append(row | {"speed-up": render.times(ratio(solved_in(alone), solved_in(result)))})
    return [table]


def limits_tables(groups: Groups) -> list[Table]:
    table = Table("limits", "How well the time limit is kept: within 5% plus 0.2 s, or not.")
    for result in (result for results in groups for result in results):
        limit, taken = result.job.limit, result.seconds
        row: Row = {"instance": result.instance, "limit (s)": render.Figure(limit, "g"), **outcome(result)}
        row["overrun (s)"] = render.seconds(None if taken is None else max(0.0, taken - limit))
        row["kept"] = "yes" if taken is not None and taken <= allowed(limit) and result.status != "failed" else "no"
        table.rows.append(row)
    return [table]
