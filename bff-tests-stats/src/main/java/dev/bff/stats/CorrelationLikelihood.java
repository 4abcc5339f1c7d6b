package dev.bff.stats;

import dev.bff.api.Likelihood;
import dev.bff.api.Logarithms;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * LR = (1 − ρ²)^((m−1)/2) (1 − ρr)^(3/2−m) F((1 + ρr)/2) / F(½), with F = ₂F₁(½, ½; m − ½; ·) and ρ = tanh θ.
 *
 * <p>With r = tanh z, 1 − ρr = cosh(θ − z) / (cosh θ cosh z). So the powers become
 * cosh^(−½) θ · (cosh z / cosh(θ − z))^(m−3/2), in which nothing cancels as ρ or r nears 1.
 */
final class CorrelationLikelihood implements Likelihood {
    /** The nodes of a tanh-sinh rule for φ from 0 to π/2, and their weights up to a constant. */
    private static final double[] COSINES = steps().map(
                    t -> Math.sin(Math.PI / 2 / (1 + Math.exp(Math.PI * Math.sinh(t)))))
            .toArray();

    private static final double[] WEIGHTS = steps().map(
                    t -> Math.cosh(t) / Math.pow(Math.cosh(Math.PI / 2 * Math.sinh(t)), 2))
            .toArray();

    private final double r;

    private final double size;
    private final double perLambda;
    private final double atHalf;

    CorrelationLikelihood(double r, double size) {
        this.r = r;
        this.size = size;

        perLambda = 1 / Math.sqrt(size - 3);
        atHalf = hypergeometric(0.5, 0.5);
    }

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        double whole = noncentrality * perLambda;
        // Beyond 300 the log is a straight line to every digit, and cosh would soon overflow.
        double theta = Math.max(-300, Math.min(300, whole));
        if (Math.abs(theta) < 0.5) {
            // cosh(θ − z) / cosh z − 1 = (cosh θ − 1) − r sinh θ, by series that keep their digits near 0.
            double half = sinh(theta / 2);
            double cosh = 1 + 2 * half * half;
            double excess = 2 * half * half - r * sinh(theta);
            return value(Logarithms.log1p(excess), (1 + excess) / cosh, cosh);
        }
        double growth = Math.exp(theta);
        double cosh = 0.5 * (growth + 1 / growth);
        double ratio = 0.5 * ((1 - r) * growth + (1 + r) / growth);
        return value(Math.log(ratio), ratio / cosh, cosh) - (size - 1) * Math.abs(whole - theta);
    }

    private static DoubleStream steps() {
        return IntStream.rangeClosed(-52, 32).mapToDouble(i -> i / 16.0);
    }

    private double value(double logGrowth, double oneLessProduct, double cosh) {
        return -(size - 1.5) * logGrowth
                + Math.log(hypergeometric(1 - oneLessProduct / 2, oneLessProduct / 2) / (atHalf * Math.sqrt(cosh)));
    }

    /** Returns sinh x for |x| ≤ ½. */
    private static double sinh(double x) {
        double square = x * x;
        double tail = 1 / 39_916_800.0 + square * (1 / 6_227_020_800.0 + square * (1 / 1_307_674_368_000.0));
        double middle = 1 / 5040.0 + square * (1 / 362_880.0 + square * tail);
        return x + x * square * (1 / 6.0 + square * (1 / 120.0 + square * middle));
    }

    /**
     * As x nears 1 the series converges only like j^(1/2−m). There Euler's integral serves, which with t = sin²φ is
     * proportional to that of cos^(2m−3) φ / √(1 − x sin²φ), and which a fixed tanh-sinh rule resolves.
     */
    private double hypergeometric(double x, double oneLessX) {
        if (size > 15 || x <= 0.8) {
            return series(x, size - 0.5);
        }
        double sum = 0;
        double total = 0;
        for (int i = 0; i < COSINES.length; i++) {
            double weight = WEIGHTS[i] * Math.pow(COSINES[i], 2 * size - 3);
            sum += weight / Math.sqrt(oneLessX + x * COSINES[i] * COSINES[i]);
            total += weight;
        }
        return sum / total;
    }

    private static double series(double x, double c) {
        double sum = 1;
        double term = 1;
        for (int j = 0; term > 1e-16; j++) {
            term *= (j + 0.5) * (j + 0.5) * x / ((c + j) * (j + 1));
            sum += term;
        }
        return sum;
    }

    @Override
    public Shape shape() {
        return Shape.ONE_PEAK;
    }
}
