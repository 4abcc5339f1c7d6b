package dev.bff.stats;

import dev.bff.api.Likelihood;
import dev.bff.api.Logarithms;

/**
 * The noncentral χ² and F, which mix central distributions over a Poisson count j of mean μ = λ/2.
 *
 * <p>Term j + 1 is term j times μ (α + ρj) / ((b + j)(j + 1)), with b = k/2. For χ², α = x/2 and ρ = 0. For F,
 * ρ = kx / (m + kx) and α = ρ (k + m) / 2. All terms are positive, and they form one hump.
 */
final class PoissonMixtureLikelihood implements Likelihood {
    /** Below this position of the hump, the sum starts at term 0 and cannot overflow. */
    private static final double NEAR = 60;

    /** From this position on, the hump is so smooth and so nearly normal that its sum is a Gauss–Hermite integral. */
    private static final double FAR = 1500;

    /** The positive nodes of the 11-point rule, in standard deviations, and its weights over the normal curve. */
    private static final double[] NODES = {
        0.928868997381064, 1.876035020154846, 2.865123160643645, 3.936166607129977, 5.1880012243748705
    };

    private static final double[] WEIGHTS = {
        0.9347391893652164, 0.9633790810541718, 1.0209966074953036, 1.1349302399623196, 1.423443831896791
    };
    private static final double MIDDLE_WEIGHT = 0.925969463644352;

    /** A term below this share of the sum is under its last digit. */
    private static final double NEGLIGIBLE = 1e-17;

    /** The square of a larger mean could overflow, and the ratio's log is its leading term to every digit. */
    private static final double REMOTE = 1e130;

    private final double b;
    private final double alpha;
    private final double rho;
    private final double oneLessRho;
    private final double halfDf2;

    /** Stirling's remainders of the two gamma functions that do not depend on j. */
    private final double remainders;

    private PoissonMixtureLikelihood(double b, double alpha, double rho, double oneLessRho, double halfDf2) {
        this.b = b;
        this.alpha = alpha;
        this.rho = rho;
        this.oneLessRho = oneLessRho;
        this.halfDf2 = halfDf2;
        remainders = Logarithms.stirlingRemainder(b) - Logarithms.stirlingRemainder(b + halfDf2);
    }

    /** Returns exp(−λ/2) ₀F₁(; k/2; λx/4). */
    static Likelihood chiSquared(double x, double k) {
        return new PoissonMixtureLikelihood(k / 2, x / 2, 0, 1, Double.POSITIVE_INFINITY);
    }

    /** Returns exp(−λ/2) ₁F₁((k+m)/2; k/2; λρ/2). */
    static Likelihood f(double x, double k, double m) {
        double rho = k * x / (m + k * x);
        return new PoissonMixtureLikelihood(k / 2, rho * (k + m) / 2, rho, m / (m + k * x), m / 2);
    }

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        double mean = noncentrality / 2;
        if (mean > REMOTE) {
            return -mean * oneLessRho;
        }
        if (!(ratio(mean, NEAR) > 1)) {
            return Math.log(sumUpwards(mean, 0)) - mean;
        }
        double linear = b + 1 - mean * rho;
        double constant = mean * alpha - b;
        double root = Math.sqrt(linear * linear + 4 * constant);
        double top = Math.rint(linear > 0 ? 2 * constant / (root + linear) : (root - linear) / 2);
        if (top > 1e20 && rho > 0) {
            // A double cannot tell such counts apart. With ρ^j taken into the Poisson mean, the rest is constant there.
            return logRisingRatio(mean * rho) - mean * oneLessRho;
        }
        double logTop = logTerm(mean, top);
        if (top < FAR) {
            return logTop + Math.log(sumUpwards(mean, top) + sumDownwards(mean, top));
        }
        double width = 1 / Math.sqrt(1 / top + 1 / (b + top) - rho / (alpha + rho * top));
        if (Math.abs(logTop) > 1e14 || top > 1e13) {
            // Rounding would hide the hump's shape, and taking it as normal errs by only 1 / top.
            return logTop + Math.log(width * Math.sqrt(2 * Math.PI));
        }
        return logTop + Math.log(integral(mean, top, logTop, width));
    }

    @Override
    public Shape shape() {
        return Shape.BELL;
    }

    private double ratio(double mean, double j) {
        return mean * (alpha + rho * j) / ((b + j) * (j + 1));
    }

    private double sumUpwards(double mean, double from) {
        double sum = 1;
        double term = 1;
        for (double j = from; term > NEGLIGIBLE * sum; j++) {
            term *= ratio(mean, j);
            sum += term;
        }
        return sum;
    }

    private double sumDownwards(double mean, double from) {
        double sum = 0;
        double term = 1;
        for (double j = from - 1; j >= 0 && term > NEGLIGIBLE; j--) {
            term *= (b + j) * (j + 1) / (mean * (alpha + rho * j));
            sum += term;
        }
        return sum;
    }

    private double integral(double mean, double top, double logTop, double width) {
        double sum = MIDDLE_WEIGHT;
        for (int i = 0; i < NODES.length; i++) {
            double offset = NODES[i] * width;
            sum += WEIGHTS[i]
                    * (Math.exp(logTerm(mean, top + offset) - logTop) + Math.exp(logTerm(mean, top - offset) - logTop));
        }
        return sum * width;
    }

    /** Returns the log of term j, with the gamma functions in Stirling's form so that their large parts cancel. */
    private double logTerm(double mean, double j) {
        double logPoisson = LogProbabilities.logPoisson(j, mean);
        if (halfDf2 < j) {

            double logRho = rho > 0.5 ? Logarithms.log1p(-oneLessRho) : Math.log(rho);
            return logPoisson + j * logRho + logRisingRatio(j);
        }
        double excess = ((rho == 0 ? alpha : rho * halfDf2) - oneLessRho * (b + j)) / (b + j);
        double logFactor = excess > -0.5 ? Logarithms.log1p(excess) : Math.log((alpha + rho * j) / (b + j));
        return logPoisson
                + j * logFactor
                + (rho == 0 ? 0 : risingPart(b + halfDf2, j))
                - risingPart(b, j)
                + remainders(j);
    }

    /** Returns the log of (b + m/2)ⱼ / (b)ⱼ, with its gamma functions paired across m/2, for when that is less than j. */
    private double logRisingRatio(double j) {
        return halfDf2 * Logarithms.log1p(j / (b + halfDf2))
                + risingPart(b + j, halfDf2)
                - risingPart(b, halfDf2)
                + remainders(j);
    }

    /** Returns log Γ(x + step) − log Γ(x) − step · log(x + step), without Stirling's remainders. */
    private static double risingPart(double x, double step) {
        double share = step / x;
        double log = Logarithms.log1p(share);
        return x * (share < 0.1 ? LogProbabilities.log1pLessX(share) : log - share) - 0.5 * log;
    }

    private double remainders(double j) {
        return remainders + Logarithms.stirlingRemainder(b + halfDf2 + j) - Logarithms.stirlingRemainder(b + j);
    }
}
