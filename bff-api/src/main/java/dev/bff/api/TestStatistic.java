package dev.bff.api;

import java.util.List;

/** A kind of test: it turns the sizes of a study into a {@link Design}. */
public interface TestStatistic extends Provider {
    /** Returns the values that λ can take. */
    Support support();

    /**
     * Returns the observed value's parameter, which is named {@code statistic} and is not among
     * {@link #parameters()}. Its first alias is the symbol that papers print, such as {@code t}.
     */
    Parameter statistic();

    /**
     * Returns the design that the values of {@link #parameters()} describe. Each has been checked against its domain.
     *
     * @throws InvalidInputException if they do not go together
     */
    Design design(Values values);

    /** Returns the other forms in which it takes a result or a size, the most trustworthy first. */
    default List<Conversion> conversions() {
        return List.of();
    }

    /** Returns the parameters that count observations, one for each group. Planning varies them. */
    default List<Parameter> sampleSizes() {
        return List.of();
    }
}
