package dev.bff.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * A weighted sum of a model's coefficients, whose posterior is reported beside those of its unknowns: a coefficient that was integrated in closed
 * form, or the mean effect of a group. Its quantiles have two or three digits.
 *
 * @param name its name in JSON. Those of one name in several models are reported as one
 * @param weights for the name of a term, a weight for each of its columns. Any other term has none
 * @param position where along a moderator it is the mean effect, if it is one. Reports then list or draw it there
 */
@API(status = API.Status.MAINTAINED, since = "0.3.0")
public record Estimand(String name, String meaning, Map<String, List<Double>> weights, Optional<Position> position) {
    /** The name of the one that is a new study's true effect, and so has τ² added to its variance. */
    public static final String PREDICTION = "prediction";

    /**
     * A place along a moderator, with every other at its centre.
     *
     * @param x as {@link Moderator#of} gives it
     */
    public record Position(Moderator moderator, double x) {}

    /** Copies the weights. */
    public Estimand {
        weights = Map.copyOf(weights);
    }

    /** Returns the coefficient of a term that has one column. */
    public static Estimand of(String name, String meaning, String term) {
        return new Estimand(name, meaning, Map.of(term, List.of(1.0)), Optional.empty());
    }
}
