package dev.bff.poolings;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Moderator;
import dev.bff.api.PooledStudy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Refuses terms that the studies cannot tell apart. Their priors would still give a Bayes factor, and it would say nothing of the data. */
final class Estimability {
    /** The work at each τ grows with the square of the coefficients, and under a tested factor with their cube. */
    private static final int MOST_COEFFICIENTS = 50;

    /** A column with less than this share of its length outside the others' span lies in it, but for the digits of a table. */
    private static final double LEAST_OUTSIDE = 1e-6;

    private final List<PooledStudy> studies;

    /** An orthonormal basis of the columns so far, by the method of Gram and Schmidt. */
    private final List<double[]> basis = new ArrayList<>();

    private Estimability(List<PooledStudy> studies) {
        this.studies = studies;
        addsToSpan(study -> 1);
    }

    /** Takes the moderators, and the powers of the standard error on which a bias regresses, one at a time. */
    static void require(List<Moderator> moderators, List<Integer> powers, List<PooledStudy> all) {
        List<PooledStudy> studies = all.stream()
                .filter(study -> Double.isFinite(study.standardError()))
                .toList();
        int slopes = moderators.stream().mapToInt(Moderator::width).sum();
        int coefficients = 1 + slopes + Math.min(1, powers.size());
        // A mean with one slope, or with a bias, is left to its priors where the studies are few.
        if (coefficients <= 2) {
            return;
        }
        if (coefficients >= studies.size() || coefficients > MOST_COEFFICIENTS) {
            throw InvalidInputException.of(
                    Code.TOO_MANY_TERMS,
                    Moderators.COLUMNS.name(),
                    "The mean, the moderators" + (powers.isEmpty() ? "" : " and the bias") + " have " + coefficients
                            + " coefficients, and "
                            + (coefficients >= studies.size()
                                    ? studies.size() + " studies can bear at most " + Math.max(2, studies.size() - 1)
                                    : "the limit is " + MOST_COEFFICIENTS)
                            + ": name fewer with {{moderator}}, or join some groups. A factor has one for each group but the first.");
        }
        var span = new Estimability(studies);
        var earlier = new ArrayList<String>();
        for (Moderator moderator : moderators) {
            if (!IntStream.range(0, moderator.width())
                    .allMatch(j -> span.addsToSpan(study -> moderator.columnsOf(study)[j]))) {
                throw collinear("The moderator " + moderator.column(), earlier);
            }
            earlier.add(moderator.column());
        }
        for (int power : powers) {
            if (!span.addsToSpan(study -> Math.pow(study.standardError(), power))) {
                throw collinear(
                        "The " + (power == 1 ? "standard error, on which PET" : "variance, on which PEESE")
                                + " regresses,",
                        earlier);
            }
            span.basis.remove(span.basis.size() - 1);
        }
    }

    private static InvalidInputException collinear(String what, List<String> earlier) {
        return InvalidInputException.of(
                Code.COLLINEAR_TERMS,
                Moderators.COLUMNS.name(),
                what + " follows, at least in part, from " + String.join(", ", earlier)
                        + (earlier.isEmpty() ? "" : " and ")
                        + "the mean in these studies, so the data cannot tell their effects apart: leave out one of them. A product of two columns may only need them centred first.");
    }

    private boolean addsToSpan(ToDoubleFunction<PooledStudy> column) {
        double[] rest = studies.stream().mapToDouble(column).toArray();
        double length = Math.sqrt(dot(rest, rest));
        for (double[] axis : basis) {
            double along = dot(axis, rest);
            Arrays.setAll(rest, i -> rest[i] - along * axis[i]);
        }
        double outside = Math.sqrt(dot(rest, rest));
        basis.add(Arrays.stream(rest).map(x -> x / outside).toArray());
        return outside > LEAST_OUTSIDE * length;
    }

    private static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .sum();
    }
}
