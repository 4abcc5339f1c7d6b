package dev.bff.api;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;

/**
 * A value that a result may give twice, as a p-value repeats its t. Where both are given they must agree within the
 * rounding of their printed digits, or the user is warned.
 *
 * @param stated the value that the others imply
 * @param needs those others, whether given or converted
 * @param implied the ranges in which the stated value may lie, one for each fair reading, such as one-sided and
 *     two-sided. It returns as many for any values near these
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public record Restatement(Parameter stated, List<Parameter> needs, Function<Values, List<Range>> implied) {
    /** The values from one to another. */
    public record Range(double lower, double upper) {
        /** Returns the range of one value. */
        public static Range of(double value) {
            return new Range(value, value);
        }
    }

    /** Declares a value that follows from the others in only one way. */
    public static Restatement of(Parameter stated, List<Parameter> needs, ToDoubleFunction<Values> implied) {
        return new Restatement(stated, needs, values -> List.of(Range.of(implied.applyAsDouble(values))));
    }
}
