package dev.bff.core;

import java.util.List;

/** The names of the inputs that belong to the framework and not to a provider. */
public final class Setting {
    /** The test's id. */
    public static final String TEST = "test";

    /** A result as papers print it, such as {@code t(28) = 3.05}. */
    public static final String RESULT = "result";

    /** The prior's id. */
    public static final String PRIOR = "prior";

    /** {@code two-sided}, {@code greater} or {@code less}. */
    public static final String ALTERNATIVE = "alternative";

    /** The id of one of the test's effect scales. */
    public static final String EFFECT_SCALE = "effect_scale";

    /** {@code rule}, for the prior's own, or {@code median}. */
    public static final String PLACED_BY = "placed_by";

    /** The integrator's id. */
    public static final String INTEGRATOR = "integrator";

    /** The error allowed in log BF10, relative to max(1, |log BF10|). */
    public static final String TOLERANCE = "tolerance";

    /** The effect at which a table's row is evaluated. */
    public static final String OMEGA = "omega";

    static final String STATISTIC = "statistic";

    static final List<String> ALL =
            List.of(TEST, RESULT, PRIOR, ALTERNATIVE, EFFECT_SCALE, PLACED_BY, INTEGRATOR, TOLERANCE, OMEGA);

    private Setting() {}
}
