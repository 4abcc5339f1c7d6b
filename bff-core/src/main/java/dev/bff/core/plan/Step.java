package dev.bff.core.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.util.FastMath;

/**
 * The distribution of a z or a t at one look, given its value at the next. With I the information λ(1)², let a = √(I / I′) and b = √(1 − a²).
 *
 * <p>For z it is N(a z′, b²). For t, write r = t / √df. The data's direction is uniform given r′, and so r = (a r′ + b sin φ) / (cos φ √B), where φ
 * has a density in proportion to cos^(df′ − 2) φ, and B is Beta(df / 2, (df′ − df − 1) / 2), or 1 if the look adds a single df.
 *
 * <p>The mean over B is a Gauss–Jacobi sum. That over φ is a sum of Gauss–Legendre panels between the angles at which r passes a critical value.
 */
final class Step {
    /** The normal density, or that of φ, is dropped where it has fallen by this, in log. */
    private static final double DEPTH = 21;

    private final Standardized before;
    private final Standardized after;
    private final Survival survival;
    private final List<Stops.Range> goingOn;
    private final double a;
    private final double b;
    /** The largest size of the normal variable or of φ, the width of a panel in it, and the integral of its density. */
    private final double reach;

    private final double panel;
    private final double total;
    /** √B at each node, and the weights. */
    private final double[][] shrinks;

    Step(Standardized before, Standardized after, Survival survival, List<Stops.Range> goingOn) {
        this.before = before;
        this.after = after;
        this.survival = survival;
        this.goingOn = goingOn;
        a = after.standardError() / before.standardError();
        b = Math.sqrt(1 - a * a);
        double width = after.isNormal() ? 1 : 1 / Math.sqrt(after.df());
        reach = after.isNormal() ? Math.sqrt(2 * DEPTH) : Math.acos(Math.exp(-DEPTH / Math.max(1e-9, after.df() - 2)));
        panel = width * Math.min(2.5, 3 * survival.cell() / b);
        total = GaussPanels.sum(this::density, -reach, reach, width);
        double added = after.df() - before.df() - 1;
        shrinks = after.isNormal() || added <= 0
                ? new double[][] {{1}, {1}}
                : shrinks(before.df() / 2, added / 2, before.df() < 12 ? 24 : before.df() < 50 ? 12 : 6);
    }

    /** Returns the width over which the next look's q can change. */
    double width() {
        return b;
    }

    private double density(double angle) {
        return Math.exp(after.isNormal() ? -0.5 * angle * angle : (after.df() - 2) * Math.log(Math.cos(angle)));
    }

    /** Finds the Gauss rule of Beta(p, q) from the eigenvectors of its Jacobi matrix (Golub and Welsch), whose entries follow from its canonical moments. */
    private static double[][] shrinks(double p, double q, int count) {
        IntToDoubleFunction canonical = k -> {
            int half = k / 2;
            return k % 2 == 0 ? half / (k - 1 + p + q) : (p + half) / (k - 1 + p + q);
        };
        IntToDoubleFunction zeta =
                k -> k == 0 ? 0 : (k == 1 ? 1 : 1 - canonical.applyAsDouble(k - 1)) * canonical.applyAsDouble(k);
        var jacobi = new EigenDecomposition(
                IntStream.range(0, count)
                        .mapToDouble(k -> zeta.applyAsDouble(2 * k) + zeta.applyAsDouble(2 * k + 1))
                        .toArray(),
                IntStream.range(1, count)
                        .mapToDouble(k -> Math.sqrt(zeta.applyAsDouble(2 * k - 1) * zeta.applyAsDouble(2 * k)))
                        .toArray());
        return new double[][] {
            Arrays.stream(jacobi.getRealEigenvalues()).map(Math::sqrt).toArray(),
            IntStream.range(0, count)
                    .mapToDouble(i -> Math.pow(jacobi.getEigenvector(i).getEntry(0), 2))
                    .toArray()
        };
    }

    /** Returns q at a place of the next look. */
    double survivalAt(double place) {
        double sum = 0;
        if (after.isNormal()) {
            for (Stops.Range range : goingOn) {
                sum += GaussPanels.sum(
                        e -> density(e) * survival.at(a * place + b * e),
                        Math.max(-reach, (range.from() - a * place) / b),
                        Math.min(reach, (range.to() - a * place) / b),
                        panel);
            }
            return sum / total;
        }
        double pull = a * after.statistic(place) / Math.sqrt(after.df());
        for (int node = 0; node < shrinks[0].length; node++) {
            sum += shrinks[1][node] * overAngle(pull, shrinks[0][node]);
        }
        return sum / total;
    }

    private double overAngle(double pull, double shrink) {
        double root = Math.sqrt(before.df());
        double[] cuts = new double[2 + 4 * goingOn.size()];
        int count = 0;
        cuts[count++] = -reach;
        cuts[count++] = reach;
        for (Stops.Range range : goingOn) {
            for (double end : new double[] {range.from(), range.to()}) {
                // c cos φ − b sin φ = a r′ has two roots, about the angle of the vector (c, −b).
                double c = shrink * before.statistic(end) / root;
                double length = Math.sqrt(c * c + b * b);
                if (Double.isFinite(c) && Math.abs(pull) < length) {
                    double centre = FastMath.atan2(-b, c);
                    double half = FastMath.acos(pull / length);
                    for (double angle : new double[] {
                        centre + half, centre - half < -Math.PI ? centre - half + 2 * Math.PI : centre - half
                    }) {
                        if (Math.abs(angle) < reach) {
                            cuts[count++] = angle;
                        }
                    }
                }
            }
        }
        Arrays.sort(cuts, 0, count);
        double sum = 0;
        for (int i = 1; i < count; i++) {
            double middle = 0.5 * (cuts[i - 1] + cuts[i]);
            double place = before.place(root * (pull + b * Math.sin(middle)) / (Math.cos(middle) * shrink));
            if (goingOn.stream().anyMatch(range -> range.contains(place))) {
                sum += GaussPanels.sum(
                        angle -> {
                            double sine = Math.sin(angle);
                            double square = 1 - sine * sine;
                            return square <= 0
                                    ? 0
                                    : Math.exp(0.5 * (after.df() - 2) * Math.log(square))
                                            * survival.at(before.place(
                                                    root * (pull + b * sine) / (Math.sqrt(square) * shrink)));
                        },
                        cuts[i - 1],
                        cuts[i],
                        panel);
            }
        }
        return sum;
    }
}
