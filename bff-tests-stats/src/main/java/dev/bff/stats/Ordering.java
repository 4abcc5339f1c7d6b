package dev.bff.stats;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * All that a rank test sees of raw values: blocks of tied values from the lowest, each with its counts of two kinds. The kinds are the two groups
 * or, where sizes are ranked, the two signs.
 *
 * @param ofSizes whether the sizes of signed values are ranked, so that the latent scores start at 0
 */
record Ordering(List<Block> blocks, boolean ofSizes) {
    /** Tied values: so many of the first group or positive, and so many of the second or negative. */
    record Block(int first, int second) {
        int size() {
            return first + second;
        }
    }

    static Ordering ofGroups(List<Double> first, List<Double> second) {
        return of(first, second, false);
    }

    /** Zeros have no sign, and are left out. */
    static Ordering ofSigns(List<Double> values) {
        return of(
                values.stream().filter(x -> x > 0).toList(),
                values.stream().filter(x -> x < 0).map(x -> -x).toList(),
                true);
    }

    private static Ordering of(List<Double> first, List<Double> second, boolean ofSizes) {
        var counts = new TreeMap<Double, int[]>();
        first.forEach(x -> counts.computeIfAbsent(x + 0.0, key -> new int[2])[0]++);
        second.forEach(x -> counts.computeIfAbsent(x + 0.0, key -> new int[2])[1]++);
        return new Ordering(
                counts.values().stream()
                        .map(tied -> new Block(tied[0], tied[1]))
                        .toList(),
                ofSizes);
    }

    int size() {
        return blocks.stream().mapToInt(Block::size).sum();
    }

    int firsts() {
        return blocks.stream().mapToInt(Block::first).sum();
    }

    /** Returns the same with the kinds exchanged, which is what a negative effect is to a positive one. */
    Ordering mirrored() {
        return new Ordering(
                blocks.stream()
                        .map(block -> new Block(/* first= */ block.second, /* second= */ block.first))
                        .toList(),
                ofSizes);
    }

    /** Returns the usual z: the first kind's sum of midranks less its mean, over its standard deviation given the ties. It is 0 if that is. */
    double z() {
        double n = size();
        double centre = ofSizes ? 0 : (n + 1) / 2;
        double sum = 0;
        double squares = 0;
        double below = 0;
        for (Block block : blocks) {
            double score = below + (block.size() + 1) / 2.0 - centre;
            sum += score * (block.first - block.second) / 2;
            squares += score * score * block.size();
            below += block.size();
        }
        return squares == 0
                ? 0
                : sum / Math.sqrt(squares * (ofSizes ? 0.25 : firsts() * (n - firsts()) / (n * (n - 1))));
    }

    /** The log likelihood ratio slope · θ − information · θ²/2, which that of the order nears in large samples with small effects. */
    record Limit(double slope, double information) {}

    /** Returns that limit. A block between the quantiles a and b of the latent distribution has the normal score (φ(a) − φ(b)) / its share of the values. */
    Limit limit() {
        double n = size();
        double sum = 0;
        double squares = 0;
        double below = 0;
        for (Block block : blocks) {
            double score = (densityAt(below / n) - densityAt((below + block.size()) / n)) * n / block.size();
            sum += score * (block.first - block.second);
            squares += score * score * block.size();
            below += block.size();
        }
        return ofSizes
                ? new Limit(sum, squares)
                : new Limit(sum / 2, squares * firsts() * (n - firsts()) / (n * (n - 1)));
    }

    /** Returns the density of a latent score, or of its size, at a quantile. */
    private double densityAt(double share) {
        return (ofSizes ? 2 : 1)
                * NormalDesign.STANDARD.density(
                        NormalDesign.STANDARD.inverseCumulativeProbability(ofSizes ? (1 + share) / 2 : share));
    }

    /** Returns the log ratio that an endless positive effect reaches, which makes this order certain, or negative infinity if it makes it impossible. */
    double plateau() {
        if (ofSizes) {
            return firsts() == size() ? size() * Math.log(2) : Double.NEGATIVE_INFINITY;
        }
        double log = logChoices(firsts(), size() - firsts());
        boolean firstsBegun = false;
        for (Block block : blocks) {
            if (firstsBegun && block.second > 0) {
                return Double.NEGATIVE_INFINITY;
            }
            firstsBegun |= block.first > 0;
            log -= logChoices(block.first, block.second);
        }
        return log;
    }

    /** Returns log C(a + b, a). */
    static double logChoices(int a, int b) {
        return IntStream.rangeClosed(1, Math.min(a, b))
                .mapToDouble(i -> Math.log((double) (a + b + 1 - i) / i))
                .sum();
    }
}
