package dev.bff.core.internal.curves;

import java.util.Comparator;
import java.util.List;

/**
 * Where a search of a curve must look, in |ω|, and what it may assume.
 *
 * @param signs the signs of the ω that the curve covers
 * @param noise a rise that integration error alone could cause
 */
public record Terrain(Domain domain, Scales scales, List<Integer> signs, Course course, double noise) {
    /** The sizes of ω at which the curve can be computed. It starts at 0 unless H0 is an interval. */
    public record Domain(double floor, double limit) {}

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
        FALLING,
        ONE_PEAK,
        ANY
    }

    /** Returns the terrain of the sum of several curves. */
    static Terrain ofSum(List<Terrain> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        List<Scales> ordered = parts.stream()
                .map(Terrain::scales)
                .sorted(Comparator.comparingDouble(Scales::high))
                .toList();
        var domain = new Domain(
                parts.stream().mapToDouble(part -> part.domain.floor).max().orElseThrow(),
                parts.stream().mapToDouble(part -> part.domain.limit).min().orElseThrow());
        return new Terrain(
                domain,
                new Scales(
                        ordered.get(0).low, ordered.get(ordered.size() / 2).high, ordered.get(ordered.size() - 1).high),
                parts.stream()
                        .flatMap(part -> part.signs.stream())
                        .distinct()
                        .sorted()
                        .toList(),
                parts.stream().allMatch(part -> part.course == Course.FALLING) ? Course.FALLING : Course.ANY,
                parts.stream().mapToDouble(Terrain::noise).sum());
    }

    /** Returns the terrain of one side, up to a size of ω, with nothing assumed of its course. */
    Terrain only(int sign, double size) {
        return new Terrain(
                new Domain(domain.floor, size),
                new Scales(Math.min(scales.low, 1e-3 * size), size, size),
                List.of(sign),
                Course.ANY,
                noise);
    }
}
