package dev.bff.report;

import org.apiguardian.api.API;

/** A part of a pool's figure, which can be drawn alone. */
@API(status = API.Status.STABLE, since = "0.2.0")
public enum FigurePanel {
    /** The pooled curves. */
    CURVE,
    /** The forest plot. */
    FOREST,
    /** The funnel plot. */
    FUNNEL,
    /** The studies against a moderator. */
    BUBBLE,
    /** The {@link Breakdown}s that were asked for. */
    BREAKDOWNS,
    /** The subgroups' curves. */
    SUBGROUPS
}
