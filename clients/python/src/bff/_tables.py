"""The tables and the assumptions in an answer's JSON."""

from __future__ import annotations

from typing import Any

_Rows = list[dict[str, Any]]


def _about(curve: dict[str, Any]) -> dict[str, Any]:
    named = {key: curve[key] for key in ("subgroup", "model", "bias", "prior") if key in curve}
    return {"curve": curve["label"], **named, **curve["parameters"]}


def _each(curves: _Rows, part: str) -> _Rows:
    return [{**item, **about} for curve in curves for about in [_about(curve)] for item in curve.get(part, [])]


def _maxima(curves: _Rows) -> _Rows:
    return [
        {
            "omega_at_max": curve["maximum"]["omega"], "max_log_bf10": curve["maximum"]["log_bf10"], **_about(curve),
            **curve.get("chosen", {}), **curve.get("pooled", {}),
        }
        for curve in curves if "maximum" in curve
    ]


def rows_of(answer: dict[str, Any]) -> _Rows:
    if "curves" in answer:
        return _each(answer["curves"], "points")
    return list(answer.get("rows", answer.get("providers", [])))


def tables_of(answer: dict[str, Any]) -> dict[str, _Rows]:
    """Return every table that has rows, but for the main one."""
    curves, studies, subgroups = (answer.get(name, []) for name in ("curves", "studies", "subgroups"))

    def breakdown(name: str) -> _Rows:
        kept = ("study", "model", "bias", "prior", "omega", f"{name}_log_bf10")
        return [{key: row[key] for key in kept if key in row} for row in studies if f"{name}_log_bf10" in row]

    tables = {
        "maxima": _maxima(curves),
        "spans": _each(curves, "spans"),
        "estimates": answer.get("estimates"),
        "pooled_effect": answer.get("posteriors"),
        "model_shares": answer.get("model_shares"),
        "studies": studies,
        "leave_one_out": breakdown("leave_one_out"),
        "cumulative": breakdown("cumulative"),
        "subgroups": _maxima(subgroups) or _each(subgroups, "points"),
        "subgroup_curves": _each(subgroups, "points"),
        "terms": answer.get("terms"),
        "group_means": answer.get("group_means"),
        **{name: [answer[name]] for name in ("design", "monitor", "inconsistency") if name in answer},
    }
    return {name: rows for name, rows in tables.items() if rows}


def assumptions_of(answer: dict[str, Any]) -> list[str]:
    """Return what a curve's finding rests on, as one paragraph."""
    if "curves" not in answer:
        return []
    provenance = answer["provenance"]
    tests = sorted({study["test"] for study in answer.get("studies") or provenance["inputs"] if "test" in study})
    parts = [
        f"Test: {', '.join(tests)}, {provenance['settings']['alternative']}.",
        answer.get("model", {}).get("assumption", ""),
        *([] if "model" in answer else answer.get("notes", [])),
    ]
    return [" ".join(parts).strip()]
