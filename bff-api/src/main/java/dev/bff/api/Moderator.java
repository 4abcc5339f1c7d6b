package dev.bff.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * A column along which the studies' mean effect is μ + βx, or which is a factor whose groups have effects of their own. Reports use it to word the
 * result and to draw it. They take μ from the unknown named {@link #MEAN}.
 *
 * @param groups for a column of two values, the one at x = −½ and the one at x = ½; for a factor, all its groups, at x = −½, ½, 1½ and so on; otherwise empty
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
        int group = groups.indexOf(valueOf(study, column));
        return (group < 0 ? 1 : group) - 0.5;
    }

    /** Tells whether it has three or more groups. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public boolean isFactor() {
        return groups.size() > 2;
    }

    /** Returns the number of its coefficients. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public int width() {
        return Math.max(1, groups.size() - 1);
    }

    /** Returns a study's columns in a {@link LinearModel}. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public double[] columnsOf(PooledStudy study) {
        return columnsAt(of(study));
    }

    /**
     * Returns the columns at an x. A slope or a difference has x itself. A factor has Helmert's orthonormal contrasts, so that independent normal
     * coefficients give its groups independent normal effects of the same standard deviation, less their unweighted mean.
     */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public double[] columnsAt(double x) {
        if (!isFactor()) {
            return new double[] {x};
        }
        double group = x + 0.5;
        // Contrast j sets group j against the mean of those before it.
        return IntStream.range(1, groups.size())
                .mapToDouble(j -> (group < j ? 1 : group == j ? -j : 0) / Math.sqrt(j * (j + 1.0)))
                .toArray();
    }

    /** Returns a study's cell in a form in which equal numbers, such as 1 and 1.0, are one value. */
    public static String valueOf(PooledStudy study, String column) {
        OptionalDouble number = study.number(column);
        return number.isPresent()
                ? BigDecimal.valueOf(number.getAsDouble()).stripTrailingZeros().toPlainString()
                : study.text(column);
    }
}
