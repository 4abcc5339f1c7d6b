package dev.bff.core.internal.curves;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * Where a search of a Bayes factor function must look, in |ω|, and what it may assume of the curve's course.
 *
 * @param signs the signs of the ω that the curve covers
 * @param noise a rise in log BF10 that integration error alone could cause
 */
public record SearchRange(Domain domain, Scales scales, List<Integer> signs, Course course, double noise) {
    /**
     * The sizes of ω at which the curve can be computed. It starts at 0 unless H0 is an interval.
     *
     * @param beyondZero how far a prior that ω shifts can be moved into the side that the alternative rules out
     */
    public record Domain(double floor, double limit, DoubleSupplier beyondZero) {
        public Domain(double floor, double limit) {
            this(floor, limit, () -> 0);
        }
    }

    /**
     * The sizes of ω that matter to the data.
     *
     * @param low below this the curve cannot rise measurably
     * @param typical near this the median study's likelihood dies out
     * @param high the same for the last study
     */
    public record Scales(double low, double typical, double high) {}

    /** What is known of the curve's course. */
    public enum Course {
        /** It does not depend on ω at all. */
        CONSTANT,
        /** It only falls. */
        FALLING,
        /** It has at most one peak. */
        ONE_PEAK,
        /** It may have several, but once it falls beyond the data's reach it does not rise again. */
        ANY,
        /** It is a ratio of two curves that both depend on ω, so it may turn anywhere. */
        OPEN
    }

    /** Returns the search range of the sum of several curves. */
    static SearchRange ofSum(List<SearchRange> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        List<Scales> ordered = parts.stream()
                .map(SearchRange::scales)
                .sorted(Comparator.comparingDouble(Scales::high))
                .toList();
        // Most studies share one supplier, so the sum need not keep its parts.
        List<DoubleSupplier> beyondZero =
                parts.stream().map(part -> part.domain.beyondZero).distinct().toList();
        var domain = new Domain(
                parts.stream().mapToDouble(part -> part.domain.floor).max().orElseThrow(),
                parts.stream().mapToDouble(part -> part.domain.limit).min().orElseThrow(),
                () -> beyondZero.stream()
                        .mapToDouble(DoubleSupplier::getAsDouble)
                        .min()
                        .orElseThrow());
        Course least = parts.stream()
                .map(SearchRange::course)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return new SearchRange(
                domain,
                new Scales(
                        ordered.get(0).low, ordered.get(ordered.size() / 2).high, ordered.get(ordered.size() - 1).high),
                parts.stream()
                        .flatMap(part -> part.signs.stream())
                        .distinct()
                        .sorted()
                        .toList(),
                least == Course.ONE_PEAK
                                || (least == Course.FALLING
                                        && parts.stream().anyMatch(part -> part.course == Course.CONSTANT))
                        ? Course.ANY
                        : least,
                parts.stream().mapToDouble(SearchRange::noise).sum());
    }

    /** Returns the search range of the side that the alternative rules out, if the curve can be computed there. */
    Optional<SearchRange> excludedSide() {
        double limit = domain.beyondZero.getAsDouble();
        return limit > 0
                ? Optional.of(new SearchRange(
                        new Domain(domain.floor, limit), scales, List.of(-signs.get(0)), Course.OPEN, noise))
                : Optional.empty();
    }
}
