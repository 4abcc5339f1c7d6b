package dev.bff.core.internal.numerics;

import dev.bff.api.Peak;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A costly smooth function on the real line, answered from polynomials whose error is controlled.
 *
 * <p>In s = asinh((x − centre) / width), the line is cut at 0, ±1, ±2, ±4 and so on. A panel is fitted at Chebyshev
 * points when it is first entered, and halved until its last coefficients are negligible. Where twice the degree promises to
 * be enough, that is tried first, since it keeps the values that are known. A panel's polynomial depends
 * only on the panel, so threads share an instance without locks: at worst two fit the same one.
 */
public final class Interpolant implements DoubleUnaryOperator {
    /** A panel's degree. The error is checked by the last coefficients, so it only trades fewer panels against cheaper ones. */
    private static final int DEGREE = 18;

    /** The same where an error of more than {@link #LOOSE} is allowed.  */
    private static final int LOW_DEGREE = 12;

    private static final double LOOSE = 1e-6;
    /** After so many halvings a panel is taken to hold a corner or noise, and the function itself answers there. */
    private static final int DEEPEST = 9;
    /** The panels on each side, whose ends double in s. They reach beyond s = 139, which is asinh(1e60). */
    private static final int ROOTS = 12;

    /** Terms are dropped from a polynomial's end while together they are within this share of the error that is allowed. */
    private static final double DROPPED = 0.01;

    /** For each degree d, cos(πi / d) over one period. */
    private static final Map<Integer, double[]> COSINES = IntStream.of(LOW_DEGREE, DEGREE, 2 * LOW_DEGREE, 2 * DEGREE)
            .boxed()
            .collect(Collectors.toUnmodifiableMap(degree -> degree, Interpolant::cosines));

    /**
     * The error allowed: so much, and so much more for each unit of the function's size.
     *
     * @param costly whether the function is the log of a costly integral. Only its negative values then get the relative allowance, and no
     *     panel is more than 1 wide in s, so that little is computed far from where it is wanted
     */
    public record Allowance(double absolute, double relative, boolean costly) {
        public Allowance(double absolute, double relative) {
            this(absolute, relative, false);
        }
    }

    private static double[] cosines(int degree) {
        return IntStream.range(0, 2 * degree)
                .mapToDouble(i -> Math.cos(Math.PI * i / degree))
                .toArray();
    }

    private final int degree;
    private final UnaryOperator<double[]> function;
    private final Peak frame;
    private final Allowance allowance;
    private final @Nullable Panel[] roots = new Panel[2 * ROOTS];

    /**
     * Wraps a function.
     *
     * @param function gives the values at many points in one call
     * @param frame where the function changes fastest, and over what distance
     */
    public Interpolant(UnaryOperator<double[]> function, Peak frame, Allowance allowance) {
        this.function = function;
        this.frame = frame;
        this.allowance = allowance;
        degree = allowance.absolute > LOOSE ? LOW_DEGREE : DEGREE;
    }

    public static Interpolant of(DoubleUnaryOperator function, Peak frame, Allowance allowance) {
        return new Interpolant(points -> Arrays.stream(points).map(function).toArray(), frame, allowance);
    }

    @Override
    public double applyAsDouble(double x) {
        double y = (x - frame.location()) / frame.width();
        double size = Math.abs(y);
        if (!(size < 1e60)) {
            return function.apply(new double[] {x})[0];
        }
        double s = (y < 0 ? -1 : 1) * Math.log(size + Math.sqrt(size * size + 1));
        int rank = Math.max(0, Math.getExponent(s) + 1);
        int slot = s < 0 ? ROOTS + rank : rank;
        Panel panel = roots[slot];
        if (panel == null) {
            double half = rank == 0 ? 0.5 : Math.scalb(0.25, rank);
            panel = new Panel((s < 0 ? -1 : 1) * (Math.scalb(1.0, rank) - half), half, 0);
            roots[slot] = panel;
        }
        while (panel.coefficients == null && panel.depth < DEEPEST) {
            panel = panel.half(s);
        }
        return panel.coefficients == null
                ? function.apply(new double[] {x})[0]
                : sum(panel.coefficients, (s - panel.middle) / panel.half);
    }

    /**
     * Clenshaw's recurrence, for the even and the odd terms apart, which the processor overlaps. Both follow the recurrence of the Chebyshev
     * polynomials in u = 2t² − 1. The degree is even.
     */
    private static double sum(double[] coefficients, double t) {
        double twice = 4 * t * t - 2;
        double even = coefficients[coefficients.length - 1];
        double evenBefore = 0;
        double odd = 0;
        double oddBefore = 0;
        for (int k = coefficients.length - 2; k > 0; k -= 2) {
            double nextOdd = coefficients[k] - oddBefore + twice * odd;
            double nextEven = coefficients[k - 1] - evenBefore + twice * even;
            oddBefore = odd;
            odd = nextOdd;
            evenBefore = even;
            even = nextEven;
        }
        return even - 0.5 * twice * evenBefore + t * (odd - oddBefore);
    }

    private final class Panel {
        final double middle;
        final double half;
        final int depth;

        /** Null where no polynomial fits. */
        final double @Nullable [] coefficients;

        private final @Nullable Panel[] halves = new Panel[2];

        Panel(double middle, double half, int depth) {
            this.middle = middle;
            this.half = half;
            this.depth = depth;
            coefficients = allowance.costly && half > 0.5 ? null : fitted();
        }

        private double @Nullable [] fitted() {
            double[] cosines = Objects.requireNonNull(COSINES.get(2 * degree));
            double[] values = valuesAt(degree + 1, i -> cosines[2 * i]);
            double[] series = series(values);
            double allowed = allowed(values);
            // At the usual degree and its tighter allowances, the last terms alone tell the error to within a third.
            double error = degree == DEGREE ? sizeAt(series, degree) : errorOf(series, allowed);
            if (error <= allowed) {
                return shortened(series, allowed);
            }
            double fall = sizeAt(series, degree) / sizeAt(series, degree / 2);
            if (!(error * fall * fall <= allowed)) {
                return null;
            }
            double[] between = valuesAt(degree, i -> cosines[2 * i + 1]);
            double[] all = new double[2 * degree + 1];
            Arrays.setAll(all, i -> (i % 2 == 0 ? values : between)[i / 2]);
            double[] longer = series(all);
            return errorOf(longer, allowed(all)) <= allowed(all) ? shortened(longer, allowed(all)) : null;
        }

        private double[] valuesAt(int count, IntToDoubleFunction node) {
            double[] points = new double[count];
            Arrays.setAll(
                    points, i -> frame.location() + frame.width() * Math.sinh(middle + half * node.applyAsDouble(i)));
            return function.apply(points);
        }

        Panel half(double s) {
            int side = s < middle ? 0 : 1;
            Panel panel = halves[side];
            if (panel == null) {
                panel = new Panel(middle + (side - 0.5) * half, half / 2, depth + 1);
                halves[side] = panel;
            }
            return panel;
        }
    }

    /** Returns the error that is allowed on a panel with these values. */
    private double allowed(double[] values) {
        double smallest = values[0] * values[values.length - 1] < 0 ? 0 : Double.POSITIVE_INFINITY;
        for (double value : values) {
            smallest = Math.min(smallest, allowance.costly ? Math.max(0, -value) : Math.abs(value));
        }
        double rounding = allowance.costly ? 1e-13 * Math.abs(values[values.length / 2]) : 0;
        return allowance.absolute + allowance.relative * smallest + rounding;
    }

    /** Returns the Chebyshev coefficients of the polynomial with these values at cos(πi / degree), by the discrete cosine transform. */
    private static double[] series(double[] values) {
        int degree = values.length - 1;
        double[] cosines = Objects.requireNonNull(COSINES.get(degree));
        double base = values[degree / 2];
        double[] coefficients = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            double sum = 0.5 * (values[0] - base + (k % 2 == 0 ? 1 : -1) * (values[degree] - base));
            for (int i = 1, angle = k; i < degree; i++) {
                sum += (values[i] - base) * cosines[angle];
                angle += angle + k < cosines.length ? k : k - cosines.length;
            }
            coefficients[k] = sum * (k % degree == 0 ? 1.0 : 2.0) / degree;
        }
        coefficients[0] += base;
        return coefficients;
    }

    /**
     * Estimates a polynomial's error. The coefficients of an analytic function fall geometrically, by a ratio r, and interpolation errs by at
     * most twice the sum of those that it omits, which is 2r / (1 − r) times the last. A series that is negligible from its middle on ends in
     * rounding, which shows no ratio. Complex poles make the coefficients beat slowly, so the last ones count as no less than
     * what those at a half and at three quarters of the degree foretell.
     */
    private static double errorOf(double[] series, double allowed) {
        int degree = series.length - 1;
        double last = sizeAt(series, degree);
        double middle = sizeAt(series, degree / 2);
        if (middle <= allowed) {
            return last;
        }
        double between = sizeAt(series, 3 * degree / 4);
        last = Math.max(last, between * Math.min(1, between / middle));
        double ratio = Math.pow(last / middle, 2.0 / degree);
        return ratio < 1 ? last * Math.max(1, 2 * ratio / (1 - ratio)) : Double.POSITIVE_INFINITY;
    }

    /** Returns the size of the coefficients near a degree. It takes three, since one may vanish by chance or by symmetry. */
    private static double sizeAt(double[] series, int degree) {
        return Math.abs(series[degree]) + Math.abs(series[degree - 1]) + 0.3 * Math.abs(series[degree - 2]);
    }

    private static double[] shortened(double[] series, double allowed) {
        int degree = series.length - 1;
        double dropped = Math.abs(series[degree]) + Math.abs(series[degree - 1]);
        while (degree > 2 && dropped <= DROPPED * allowed) {
            degree -= 2;
            dropped += Math.abs(series[degree]) + Math.abs(series[degree - 1]);
        }
        return Arrays.copyOf(series, degree + 1);
    }
}
