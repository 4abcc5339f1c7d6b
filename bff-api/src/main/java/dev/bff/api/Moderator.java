package dev.bff.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/**
 * A column along which the studies' mean effect is μ + βx, where the tested effect is the slope β. Reports use it to word the result and to
 * draw it. They take μ from the unknown named {@link #MEAN}.
 *
 * @param groups for a column of two values, the one at x = −½ and the one at x = ½; otherwise empty
 * @param centre the column's value at x = 0
 * @param unit the change in the column for each unit of x
 */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public record Moderator(String column, List<String> groups, double centre, double unit) {
    /** The name of the unknown that is the mean effect at x = 0. */
    public static final String MEAN = "mean";

    /** Returns a study's x. */
    public double of(PooledStudy study) {
        if (groups.isEmpty()) {
            return (study.number(column).orElseThrow() - centre) / unit;
        }
        return valueOf(study, column).equals(groups.get(0)) ? -0.5 : 0.5;
    }

    /** Returns a study's cell in a form in which equal numbers, such as 1 and 1.0, are one value. */
    public static String valueOf(PooledStudy study, String column) {
        OptionalDouble number = study.number(column);
        return number.isPresent()
                ? BigDecimal.valueOf(number.getAsDouble()).stripTrailingZeros().toPlainString()
                : study.text(column);
    }
}
