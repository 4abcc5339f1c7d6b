package dev.bff.core.internal.curves;

import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.numerics.Maximum;
import dev.bff.core.internal.numerics.Roots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The outline of a log likelihood ratio over all λ: its highest point, and the range in which it exceeds a level.
 *
 * <p>The peaks of each side come from its {@link LikelihoodKernel}, and are refined by Brent's method to 1e-9 of their widths.
 * The ends of a range, such as a likelihood interval, are roots of log LR(λ) − level, found to 1e-12 of the ratio's reach.
 */
public final class LikelihoodOutline {
    private final Likelihood likelihood;
    private final boolean signed;

    /** Places in λ, among them every peak, with the log ratio at each. A plateau is at infinity. */
    private final TreeMap<Double, Double> heights = new TreeMap<>(Map.of(0.0, 0.0));

    private final double reach;
    private final List<Peak> landmarks = new ArrayList<>();
    private final boolean oneHump;

    public LikelihoodOutline(Likelihood likelihood, boolean signed) {
        this.likelihood = likelihood;
        this.signed = signed;
        double widest = 0;
        int humps = 0;
        boolean simple = true;
        for (int sign : signed ? List.of(-1, 1) : List.of(1)) {
            LikelihoodKernel kernel = LikelihoodKernel.ofSide(likelihood, sign);
            widest = Math.max(widest, Math.exp(kernel.shoulder()));
            landmarks.addAll(kernel.landmarks(sign));
            humps += kernel.top() > 1e-9 ? 1 : 0;
            simple &= kernel.outline().simple();
            for (Peak peak : kernel.outline().peaks()) {
                double u = peak.location();
                double size = Math.exp(Maximum.between(
                        x -> kernel.at(Math.exp(x)),
                        u - 2 * peak.width(),
                        u,
                        u + 2 * peak.width(),
                        1e-9 * peak.width()));
                heights.put(sign * size, kernel.at(size));
            }
            if (kernel.levelsOff()) {
                heights.put(sign * Double.POSITIVE_INFINITY, kernel.outline().plateau());
            }
        }
        reach = widest;
        oneHump = simple && humps < 2;
    }

    /** Tells whether it has at most one peak or plateau. */
    public boolean hasOneHump() {
        return oneHump;
    }

    /** Tells whether it ends in a plateau, high or low, on the side of this sign. */
    public boolean levelsOff(int side) {
        return heights.containsKey(side * Double.POSITIVE_INFINITY);
    }

    /** Returns where it has its mass. */
    public List<Peak> landmarks() {
        return landmarks;
    }

    /** Returns the place and width of its highest peak or, if it rises to a plateau, of that rise. */
    public Frame frame() {
        double peak = peak();
        if (Double.isFinite(peak)) {
            double width = Math.min(
                    end(1, top() - 0.5) - peak, signed ? peak - end(-1, top() - 0.5) : Double.POSITIVE_INFINITY);
            return new Frame(peak, Double.isFinite(width) ? width : reach);
        }
        int side = peak > 0 ? -1 : 1;
        double knee = Double.isNaN(peak) ? peak : end(side, top() - 0.7);
        double width = Double.isNaN(peak) ? peak : Math.abs(end(side, top() - 2) - knee);
        return Double.isFinite(width) ? new Frame(knee, width) : new Frame(0, reach);
    }

    /** Returns the highest log ratio. */
    public double top() {
        return Collections.max(heights.values());
    }

    /** Returns the λ with the highest ratio: infinite if it rises to a plateau, and NaN if it is flat. */
    public double peak() {
        List<Double> infinite = heights.keySet().stream()
                .filter(x -> x.isInfinite() && heights.getOrDefault(x, 0.0) >= top() - 1e-9)
                .toList();
        if (!infinite.isEmpty()) {
            return infinite.size() == 2 ? Double.NaN : infinite.get(0);
        }
        return Collections.max(heights.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** Returns the least λ, for side −1, or the greatest, at which the log ratio reaches a level that it does reach. */
    public double end(int side, double level) {
        double from = (side < 0 ? heights : heights.descendingMap())
                .entrySet().stream()
                        .filter(entry -> entry.getValue() >= level)
                        .findFirst()
                        .orElseThrow()
                        .getKey();
        if (from == side * Double.POSITIVE_INFINITY || (!signed && side < 0 && level <= 0)) {
            return signed || side > 0 ? from : 0;
        }
        double start = Double.isInfinite(from) ? Math.copySign(reach, from) : from;
        return Roots.ofIncreasing(
                x -> side * (level - likelihood.logLikelihoodRatio(signed ? x : Math.max(0, x))),
                start,
                reach / 8,
                1e-12 * reach);
    }
}
