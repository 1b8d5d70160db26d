"""Published sections: StructurePoint's ACI examples, efficalc, and NZS and EC2 worked examples."""

import json

import numpy as np
import pytest

from tests.support import DATA, need
from tests.validation.outside import published
from xlrod import concrete as rc

FIELD = "Concrete columns"

CODES = {
    "ACI 318-19": "ACI318-19",
    "ACI 318-14": "ACI318-14",
    "NZS 3101:2006": "NZS3101",
    "EN 1992-1-1:2004": "EC2",
}
PUBLISHERS = {
    "structurepoint.org": "StructurePoint's design examples",
    "efficalc": "efficalc's tests",
    "concrete-properties": "concreteproperties",
    "eurocodeapplied.com": "EurocodeApplied's calculator",
    "eurocode.us": "The Eurocode 2 guide at eurocode.us",
    "structuralcodes": "structuralcodes",
}
CODES_NOT_OFFERED = {"AS 3600 (pre-2009)"}
DESCRIPTIONS = {"kind", "basis", "also_capacity"}
# The inputs of each kind of check, and the coefficients from which its source's P and Mx follow.
NOT_RESULTS = {
    "state": {"na_deg", "eps_t", "beta3", "beta4"},
    "radial_ratio": {"P", "Mx", "My"},
    "magnifier": {"P", "M1", "M2", "lu", "k", "beta_dns"},
}


def column_of(case, basis, sides=72):
    shape = case["section"]
    if "diameter" in shape:
        outline = rc.rc_circle(shape["diameter"], sides)
    else:
        outline = shape.get("outline") or rc.rc_rect(shape["b"], shape["h"])
    return {
        "outline": outline,
        "bars": case["bars"] or [[0, 0, 0]],
        "fc": case["fc"],
        "fy": case["fy"],
        "code": CODES[case["code"]],
        "units": case["units"]["moment"],
        "basis": "design" if basis == "factored" else "nominal",
        "ties": case.get("transverse", "tied"),
    }


def given_axis(case, check):
    column = column_of(case, check["basis"], sides=720)
    angle = np.radians(check["na_deg"])
    normal = [np.sin(angle), np.cos(angle)]
    farthest = np.max(np.dot(column["outline"], normal))
    farthest -= np.min(np.array(column["bars"])[:, :2] @ normal)
    c = check.get("c") or farthest * 0.003 / (0.003 + check["eps_t"])
    return rc.rc_forces(c, check["na_deg"], **column)._asdict()


def gross_modulus(case, arguments):
    """Ec, from EI = 0.4 Ec Ig."""
    rigidity = rc.rc_magnify(*arguments, beta_dns=0, stiffness="gross", result="EI")
    return rigidity / (0.4 * case["section"]["b"] * case["section"]["h"] ** 3 / 12)


def magnified(case, check):
    column = column_of(case, "factored")
    arguments = [check[key] for key in ("P", "M1", "M2", "lu")] + ["x"]
    arguments += [column[key] for key in ("outline", "bars", "fc", "units")]
    names = {"EI_eff": "EI", "Mc": "moment"} | {n: n for n in ("Pc", "Cm", "delta", "M2_min")}
    found = {
        key: rc.rc_magnify(*arguments, check["k"], check["beta_dns"], result=name)
        for key, name in names.items()
    }
    return found | {
        "Ec": gross_modulus(case, arguments),
        "delta_raw": found["Cm"] / (1 - check["P"] / 0.75 / found["Pc"]),
    }


def results(case, check):
    """One dictionary of figures for each way in which the check can be made."""
    column, kind = column_of(case, check["basis"]), check["kind"]
    load = [check.get(key) for key in ("P", "Mx", "My")]
    limits = rc.rc_limits(**column)
    if kind == "state":
        yield given_axis(case, check)
    if kind == "capacity" or check.get("also_capacity"):
        state = rc.rc_state(*load, **column, path="capacity")
        assert rc.rc_capacity(*load, **column) == pytest.approx(
            np.hypot(state.Mx, state.My), rel=1e-4
        )
        yield state._asdict()
    if kind in ("squash", "tension"):
        yield {"P": getattr(limits, kind)}
        yield rc.rc_forces(1e9 if kind == "squash" else 1e-9, 0, **column)._asdict()
    if kind == "axial_cap":
        yield {"P": limits.compression}
        yield {"P": 1 / rc.rc_ratio(1, 0, 0, **column)}
    if kind == "radial_ratio":
        yield {"ratio": rc.rc_ratio(*load, **column)}
    if kind == "magnifier":
        yield magnified(case, check)


def source(case):
    return next(name for site, name in PUBLISHERS.items() if site in case["source"])


def published_checks():
    path = DATA / "concrete" / "cases.json"
    if not path.is_file():
        return [pytest.param(None, None, id="absent")]
    groups = json.loads(path.read_text("utf-8"))
    return [
        pytest.param(
            case,
            check,
            id=f"{case['id']}-{number}-{check['kind']}",
            marks=pytest.mark.outside(f"Sections to {case['code']}", source(case)),
        )
        for case in groups["cases"] + groups["computed"]
        if case["code"] not in CODES_NOT_OFFERED
        for number, check in enumerate(case["checks"], 1)
    ]


@pytest.mark.parametrize(("case", "check"), published_checks())
def test_published_figure(case, check):
    need(case, f"the reference data are not in {DATA}")
    tolerance = case["tol"]
    floors = {"P": tolerance["abs_P"], "Mx": tolerance["abs_M"], "My": tolerance["abs_M"]}
    figures = check.keys() - DESCRIPTIONS - NOT_RESULTS.get(check["kind"], set())
    compared = set()
    for found in results(case, check):
        for key in figures & found.keys():
            expected = published(check[key], rel=tolerance["rel"], abs=floors.get(key, 0))
            assert found[key] == expected, f"{key} of {case['source']}"
            compared.add(key)
    assert compared == figures != set()
