"""The units of a schedule's dimensions and of its results."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from xlrod.errors import InputError
from xlrod.sections.properties import POWERS
from xlrod.units.systems import STEELS, length_unit, system
from xlrod.units.table import LENGTHS
from xlrod.validation import positive

UNKNOWN = "unknown"
STEEL_DENSITY = STEELS["metric"][1]


@dataclass(frozen=True)
class ScheduleUnits:
    """Where `dimensions` is None, the results stay in the file's own unit and have no mass."""

    dimensions: str | None = None
    results: str | None = None
    kg_per_mass_unit: float = 1
    density: float = STEEL_DENSITY  # kg/m³

    @classmethod
    def of(cls, dimensions: str, results: str, force: str, density: float) -> ScheduleUnits:
        density = float(positive("density", density))
        if dimensions.strip().lower() != UNKNOWN:
            typed, shown = (
                length_unit(dimensions, "dimension_unit"),
                length_unit(results, "length_unit"),
            )
            return cls(typed, shown, float(system(shown, force).mass), density)
        if results.strip().lower() != UNKNOWN:
            raise InputError("dimension_unit must be known before the results can be converted.")
        return cls(density=density)

    @property
    def factor(self) -> float:
        """From a dimension to a length among the results."""
        return (
            LENGTHS[self.dimensions] / LENGTHS[self.results]
            if self.dimensions and self.results
            else 1
        )

    def converted(self, values: Mapping[str, float]) -> dict[str, float]:
        factor = self.factor
        return {name: value * factor ** POWERS[name] for name, value in values.items()}

    def masses(self, area: float) -> tuple[float, float] | None:
        """Per length, from an area in the unit of the dimensions: in the system, and in kg/m."""
        if not (self.dimensions and self.results):
            return None
        kg_per_m = area * LENGTHS[self.dimensions] ** 2 * self.density
        return kg_per_m * LENGTHS[self.results] / self.kg_per_mass_unit, kg_per_m
